package org.wormbench.detection;

import java.util.Optional;

/**
 * How all the images of a set are shown to a detector.
 *
 * @param scale working pixels for each of an image's
 * @param eggScale that of a second pass, if eggs need a finer one than worms
 * @param withoutEggs why eggs are not counted, if they are not
 * @param eggsSeen whether the set surely has eggs
 */
public record ScalePlan(
    double scale,
    Polarity polarity,
    Optional<Double> eggScale,
    Optional<String> withoutEggs,
    boolean eggsSeen) {
  /** One pass for every class. */
  public ScalePlan(double scale, Polarity polarity) {
    this(scale, polarity, Optional.empty(), Optional.empty(), false);
  }
}
