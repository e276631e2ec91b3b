package org.wormbench.api.recording;

import java.util.OptionalDouble;

/**
 * The size of a pixel on the plate. When it is unknown it stays unknown, and is never taken as 1.
 */
public record Calibration(OptionalDouble micrometresPerPixel) {
  /** No scale is known, so lengths stay in pixels. */
  public static final Calibration UNCALIBRATED = new Calibration(OptionalDouble.empty());

  /** Refuses a scale that is not a positive number. */
  public Calibration {
    double scale = micrometresPerPixel.orElse(1);
    if (!Double.isFinite(scale) || scale <= 0) {
      throw new IllegalArgumentException("A scale must be positive, not " + scale);
    }
  }

  /** A known scale. */
  public static Calibration of(double micrometresPerPixel) {
    return new Calibration(OptionalDouble.of(micrometresPerPixel));
  }
}
