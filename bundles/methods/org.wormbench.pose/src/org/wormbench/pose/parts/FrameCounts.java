package org.wormbench.pose.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Counts of frames by segmentation outcome. */
public record FrameCounts(int seen, int labelled, int strayLabels, int withRivals) {
  /** All counts zero. */
  public static final FrameCounts NONE = new FrameCounts(0, 0, 0, 0);

  /** A rival in more than this share of the frames is worth a warning. */
  private static final double RIVAL_SHARE = 0.1;

  /** The sum of two counts. */
  public FrameCounts plus(FrameCounts other) {
    return new FrameCounts(
        seen + other.seen,
        labelled + other.labelled,
        strayLabels + other.strayLabels,
        withRivals + other.withRivals);
  }

  /** The warnings that these counts call for. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (strayLabels > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The tracker's labels do not lie on the worm in %,d frames, and were not used there. Check that they belong to these images and are in pixels.",
              strayLabels));
    }
    if (withRivals > RIVAL_SHARE * seen) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%,d frames show more than one worm-like object, and only one was followed. To follow them all, use 'wormbench track'.",
              withRivals));
    }
    return warnings;
  }
}
