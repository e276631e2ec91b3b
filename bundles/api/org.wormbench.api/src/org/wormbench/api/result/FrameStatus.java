package org.wormbench.api.result;

import java.util.Locale;

/**
 * Why a frame has a centerline or has none. Later releases may add reasons. The codes are stored in
 * results and never change.
 */
public enum FrameStatus {
  /** The frame has a centerline. */
  RESOLVED(0),
  /** The frame could not be decoded. */
  UNREADABLE(1),
  /** The segmenter found nothing like a worm. */
  NO_WORM(2),
  /** Part of the worm is outside the frame. */
  OUT_OF_VIEW(3),
  /** No posture of this worm explains the image well enough. */
  POOR_FIT(4),
  /** A user has rejected the centerline. */
  REJECTED(5),
  /** The worm is in a clump that could not be resolved. It has a new identity when it comes out. */
  IN_CLUMP(6),
  /** The worm was found, but is too small or too seldom seen for a posture. */
  CENTROID_ONLY(7);

  private final int code;

  FrameStatus(int code) {
    this.code = code;
  }

  /** The number that stands for this status in {@code poses.h5}. */
  public int code() {
    return code;
  }

  /** The word that stands for this status in tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
