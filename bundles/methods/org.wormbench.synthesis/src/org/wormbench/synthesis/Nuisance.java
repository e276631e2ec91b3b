package org.wormbench.synthesis;

/** A difficulty that real recordings have. */
public enum Nuisance {
  /** The light falls off toward the corners. */
  VIGNETTING,
  /** The plate is grainy, and the worm leaves a track in it. */
  TRACKS,
  /** Eggs and specks lie on the plate. */
  DEBRIS,
  /** A label and a running clock are burnt into the frame. */
  TEXT,
  /** A tracker has set everything but the worm's surroundings to zero. */
  MASKED,
  /** A short stretch of the body is nearly as pale as the plate. */
  FAINT_GAP
}
