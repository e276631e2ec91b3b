package org.wormbench.io.tracks;

import java.util.Arrays;
import java.util.Locale;

/** A number that Wormbench keeps for each sample, where it is known. */
public enum SampleField {
  /** The index of the frame in the recording. */
  FRAME(true),
  /** The code of a frame's status. */
  STATUS(true),
  /** As in a pose. */
  IMAGE_ERROR(false),
  /** As in a pose. */
  HEAD_CONFIDENCE(false),
  /** As in a pose. */
  SEGMENT(true),
  /** 1 if the body touches itself. */
  COILED(true),
  /** The stage's offset; NaN while it moves. */
  STAGE_X_PX(false),
  /** The same along y. */
  STAGE_Y_PX(false);

  /** A track's head is unsure if its confidence is low in more than this share of the postures. */
  public static final double UNSURE_SHARE = 0.1;

  private final boolean whole;

  SampleField(boolean whole) {
    this.whole = whole;
  }

  /** Whether it is a whole number. */
  public boolean isWhole() {
    return whole;
  }

  /** Its name in a file. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A value for each detail, in their order, with none known. */
  public static double[] unknown() {
    double[] values = new double[values().length];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
