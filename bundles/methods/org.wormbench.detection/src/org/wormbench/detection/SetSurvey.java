package org.wormbench.detection;

import java.util.Map;

/**
 * What a few images tell of their set.
 *
 * @param wormLengthPx that of its typical worm; NaN if none is sure
 * @param eggLengthPx that of its eggs, as measured or expected; NaN if nothing tells * @param
 *     guessed whether the scale had to be chosen with nothing sure in view
 * @param otherPolarity how much the polarity that was not chosen finds, as a share of the other
 * @param calibrationFits false if the worms cannot be as long as the calibration makes them
 * @param repeats for each class, how well its boxes repeat at another scale
 */
public record SetSurvey(
    ScalePlan plan,
    double wormLengthPx,
    double eggLengthPx,
    boolean guessed,
    double otherPolarity,
    boolean calibrationFits,
    Map<String, Repeat> repeats) {
  /** Of the boxes of two looks at the same windows, so many have a partner in the other. */
  public record Repeat(long matched, long boxes) {}
}
