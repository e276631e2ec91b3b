package org.wormbench.behavior.states;

/** A behavioural state, which lasts minutes. */
public enum WormState {
  /** It moves fast and fairly straight. */
  ROAMING,
  /** It moves slowly, and often changes direction. */
  DWELLING,
  /** The state could not be determined. */
  UNKNOWN;

  /** Its word in a table; none if it is unknown. */
  public String label() {
    return this == UNKNOWN ? "" : this == ROAMING ? "roaming" : "dwelling";
  }
}
