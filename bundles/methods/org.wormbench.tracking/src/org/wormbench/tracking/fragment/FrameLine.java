package org.wormbench.tracking.fragment;

import org.wormbench.api.geometry.Centerline;

/**
 * A worm in one frame.
 *
 * @param line in working pixels, from either end; the same end throughout a fragment
 * @param imageError NaN if the method has none
 */
public record FrameLine(int frame, Centerline line, double imageError, boolean coiled) {}
