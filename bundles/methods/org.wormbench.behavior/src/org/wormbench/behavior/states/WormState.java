package org.wormbench.behavior.states;

/** What a worm does over minutes. */
public enum WormState {
  /** It moves fast and fairly straight. */
  ROAMING,
  /** It moves slowly, and often changes direction. */
  DWELLING,
  /** There is no telling. */
  UNKNOWN;

  /** Its word in a table; none if it is unknown. */
  public String label() {
    return this == UNKNOWN ? "" : this == ROAMING ? "roaming" : "dwelling";
  }
}
