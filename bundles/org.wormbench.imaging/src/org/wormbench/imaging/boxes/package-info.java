/** Rectangles around objects, as people draw them and detectors find them. */
package org.wormbench.imaging.boxes;
