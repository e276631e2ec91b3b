package org.wormbench.synthesis;

import org.wormbench.imaging.Plane;

/** A square training image, in units of a typical worm's contrast, and what its pixels show. */
public record LabelledImage(Plane image, PixelLabels labels) {}
