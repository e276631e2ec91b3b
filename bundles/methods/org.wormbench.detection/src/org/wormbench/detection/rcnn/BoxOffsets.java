package org.wormbench.detection.rcnn;

import org.wormbench.signal.geometry.Bounds;

/**
 * One box in terms of another, as in Girshick 2015: its shift in sizes, and the logarithm of its
 * sizes.
 */
final class BoxOffsets {
  static final int COUNT = 4;

  /** These bring the usual offsets near to 1. */
  private static final double SHIFT_GAIN = 5;

  private static final double SIZE_GAIN = 2.5;
  private static final double MOST_GROWTH = 2.5;

  private BoxOffsets() {}

  /** The box that some values give, which lie a stride apart. */
  static Bounds apply(Bounds from, float[] values, int at, int stride) {
    return Bounds.around(
        from.centreX() + values[at] / SHIFT_GAIN * from.width(),
        from.centreY() + values[at + stride] / SHIFT_GAIN * from.height(),
        from.width() * growth(values[at + 2 * stride]),
        from.height() * growth(values[at + 3 * stride]));
  }

  private static double growth(float value) {
    return Math.exp(Math.max(-MOST_GROWTH, Math.min(MOST_GROWTH, value / SIZE_GAIN)));
  }

  /** Returns the weighted L1 loss of some values for a wanted box, and sets its gradient. */
  static double loss(
      Bounds from,
      Bounds wanted,
      double weight,
      float[] values,
      float[] gradient,
      int at,
      int stride) {
    double[] targets = {
      SHIFT_GAIN * (wanted.centreX() - from.centreX()) / from.width(),
      SHIFT_GAIN * (wanted.centreY() - from.centreY()) / from.height(),
      SIZE_GAIN * Math.log(wanted.width() / from.width()),
      SIZE_GAIN * Math.log(wanted.height() / from.height())
    };
    double loss = 0;
    for (int k = 0; k < COUNT; k++) {
      double miss = values[at + k * stride] - targets[k];
      loss += weight * Math.abs(miss);
      gradient[at + k * stride] = (float) (weight * Math.signum(miss));
    }
    return loss;
  }
}
