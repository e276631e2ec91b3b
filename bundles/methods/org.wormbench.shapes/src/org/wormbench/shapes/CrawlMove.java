package org.wormbench.shapes;

/** One manoeuvre of a simulated worm. */
public enum CrawlMove {
  /** Crawls forward by about a body length. */
  FORWARD,
  /** Crawls backward by most of a body length. */
  REVERSAL,
  /** Stays put for a second, moving only its head. */
  PAUSE,
  /** Bends until its head meets its body, and slides out along it. */
  OMEGA_TURN,
  /** Bends right round, and crawls across its own body. */
  DELTA_TURN,
  /** Folds back on itself, and crawls along its own side. */
  HAIRPIN,
  /** Winds itself round by more than a full turn, as a coiler mutant does. */
  SPIRAL,
  /** Crawls with bends so deep and lopsided that they may touch. */
  DEEP_BENDS
}
