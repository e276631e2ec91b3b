package org.wormbench.detection;

/** How the objects of a set of images differ from their plate. */
public enum Polarity {
  /** They are darker, as in bright field. */
  DARK,
  /** They are brighter, so the detector is shown the negative. */
  BRIGHT,
  /** It is not asked: a model of version 1 takes both as they are. */
  EITHER
}
