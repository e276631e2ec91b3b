/** Fits a body to each boxed worm of a still, for its size, stage and shape. */
package org.wormbench.detection.body;
