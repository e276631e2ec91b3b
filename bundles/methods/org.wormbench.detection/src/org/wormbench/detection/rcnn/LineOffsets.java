package org.wormbench.detection.rcnn;

import org.wormbench.api.geometry.Centerline;
import org.wormbench.signal.geometry.Bounds;

/**
 * A worm's centerline in terms of a region: evenly spaced points, from either end, in the region's
 * sizes.
 */
final class LineOffsets {
  private static final int POINTS = 11;
  static final int COUNT = 2 * POINTS;

  private static final double GAIN = 5;

  /** This is added to a region's sides, as the head sees a margin round it. */
  private static final double MARGIN_PX = 8;

  private LineOffsets() {}

  static Centerline apply(Bounds from, float[] values, int at) {
    return Centerline.of(
        POINTS,
        i -> from.centreX() - 0.5 + values[at + 2 * i] / GAIN * (from.width() + MARGIN_PX),
        i -> from.centreY() - 0.5 + values[at + 2 * i + 1] / GAIN * (from.height() + MARGIN_PX));
  }

  /**
   * Returns the weighted L1 loss for a wanted line, in the nearer of its two directions, and sets
   * its gradient.
   */
  static double loss(
      Bounds from, Centerline wanted, double weight, float[] values, float[] gradient, int at) {
    Centerline line = wanted.resampled(POINTS).matching(apply(from, values, at));
    double loss = 0;
    for (int k = 0; k < COUNT; k++) {
      double target =
          k % 2 == 0
              ? (line.x(k / 2) + 0.5 - from.centreX()) / (from.width() + MARGIN_PX)
              : (line.y(k / 2) + 0.5 - from.centreY()) / (from.height() + MARGIN_PX);
      double miss = values[at + k] - GAIN * target;
      loss += weight * Math.abs(miss);
      gradient[at + k] = (float) (weight * Math.signum(miss));
    }
    return loss;
  }
}
