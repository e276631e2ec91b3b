package org.wormbench.pose;

/** Where a centerline ends. A translucent worm fades out, so there is more than one answer. */
public enum TipRule {
  /** As a tracker's does: by its labels if there are some, else at the thresholded outline. */
  TRACKER,
  /** At the end of the body, however faint, as the network has learnt from simulated worms. */
  FULL
}
