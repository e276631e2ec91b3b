package org.wormbench.api.postprocess;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What a user has set for post-processing. Lengths of time are in rows.
 *
 * @param scoreThreshold the least score that is kept; without one, it is calibrated on the labels
 * @param smoothingWindow an even one is taken as the next odd one
 * @param eigenworms a list of angles for each mode; none if no modes are wanted
 */
public record PostSettings(
    OptionalDouble scoreThreshold,
    int maxGap,
    int minSegment,
    int smoothingWindow,
    int polynomialOrder,
    List<List<Double>> eigenworms) {
  /** WormPose's defaults. */
  public static final PostSettings DEFAULTS =
      new PostSettings(OptionalDouble.of(0.7), 4, 8, 8, 3, List.of());

  /** Keeps copies of the lists. */
  public PostSettings {
    eigenworms = List.copyOf(eigenworms.stream().map(List::copyOf).toList());
  }

  /** The same with another threshold. */
  public PostSettings withThreshold(OptionalDouble threshold) {
    return new PostSettings(
        threshold, maxGap, minSegment, smoothingWindow, polynomialOrder, eigenworms);
  }
}
