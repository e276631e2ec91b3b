/** The service that tells a worm's pixels from the rest of a frame. */
package org.wormbench.api.segmentation;
