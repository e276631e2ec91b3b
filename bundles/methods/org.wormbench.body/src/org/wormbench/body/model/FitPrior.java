package org.wormbench.body.model;

import java.util.Optional;

/**
 * The prior terms of a fit: expected length, shape and place.
 *
 * @param length the worm's length at about this time
 * @param stretch the share by which the length may be expected to differ from that
 * @param shape a shape to stay near, such as the last frame's; it decides what the image leaves
 *     open
 * @param spread the RMS change in angle from that shape that is to be expected, in radians
 * @param motionPrior a place to stay near
 */
public record FitPrior(
    double length,
    double stretch,
    Optional<Body> shape,
    double spread,
    Optional<MotionPrior> motionPrior) {
  /** A worm stretches and shrinks by a few per cent as it crawls. */
  public static final double USUAL_STRETCH = 0.015;

  /** A prior without a place term. */
  public FitPrior(double length, double stretch, Optional<Body> shape, double spread) {
    this(length, stretch, shape, spread, Optional.empty());
  }

  /** Adds a place term. */
  public FitPrior in(MotionPrior place) {
    return new FitPrior(length, stretch, shape, spread, Optional.of(place));
  }

  /** A prior on the length alone. */
  public static FitPrior ofLength(double length) {
    return new FitPrior(length, USUAL_STRETCH, Optional.empty(), 1);
  }

  /** Adds a shape term. */
  public FitPrior near(Body neighbour, double radians) {
    return new FitPrior(length, stretch, Optional.of(neighbour), radians);
  }
}
