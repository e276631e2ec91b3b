/** Rectangles, labelled boxes and comparisons of centerlines. */
package org.wormbench.signal.geometry;
