package org.wormbench.synthesis;

import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** One egg's contrast, in a frame in which its shell is the unit circle. */
@FunctionalInterface
interface EggAppearance {
  /** At a place along and across it, given its half-width in pixels. */
  double contrast(double along, double across, double halfWidthPx);

  /** The eggs of one plate, solid or with a paler middle. */
  static Supplier<EggAppearance> plain(RandomGenerator random) {
    double hollow = random.nextBoolean() ? 0 : random.nextDouble(0.7);
    double strength = random.nextDouble(0.6, 1.2);
    return () -> {
      double own = strength * random.nextDouble(0.85, 1.15);
      return (along, across, halfWidthPx) -> {
        double out = Math.hypot(along, across);
        return covered(out, halfWidthPx)
            * own
            * (1 - 0.25 * out * out - hollow * Math.max(0, 1 - out * out))
            * random.nextDouble(0.9, 1.1);
      };
    };
  }

  /**
   * The eggs of one plate as lenses: a dark shell round a mottled embryo, and perhaps a highlight.
   */
  static Supplier<EggAppearance> refracting(RandomGenerator random) {
    double shell = random.nextDouble(0.2, 0.7);
    double embryo = random.nextDouble(0.1, 1);
    double mottling = random.nextDouble(0.5);
    double highlight = random.nextBoolean() ? 0 : random.nextDouble(0.9);
    double strength = random.nextDouble(0.6, 1.3);
    return () -> {
      ValueNoise cells = new ValueNoise(random.nextLong());
      double own = strength * random.nextDouble(0.8, 1.2);
      return (along, across, halfWidthPx) -> {
        double out = Math.hypot(along, across);
        double within =
            embryo
                + mottling * cells.at(2.5 * along, 1.6 * across)
                - highlight * Math.exp(-8 * out * out);
        double edge = Math.max(0, 1 - Math.abs(0.95 - out) / shell);
        return covered(out, halfWidthPx) * own * (edge + (1 - edge) * within);
      };
    };
  }

  /** The share of a pixel that lies within the shell. */
  static double covered(double out, double halfWidthPx) {
    return Math.max(0, Math.min(1, 0.5 + (1 - out) * halfWidthPx));
  }
}
