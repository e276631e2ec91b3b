/** The classical skeleton: a centerline and widths from the mask of a worm that lies open. */
package org.wormbench.imaging.skeleton;
