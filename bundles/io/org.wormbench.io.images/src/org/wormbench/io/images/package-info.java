/** Reads recordings made of still images: folders, multi-page TIFF and WormPose's sample layout. */
package org.wormbench.io.images;
