package org.wormbench.api.recording;

/** Which side of a worm is its belly, going round from the first point of its centerline. */
public enum VentralSide {
  /** WCON's CW. */
  CLOCKWISE,
  /** WCON's CCW. */
  ANTICLOCKWISE,
  /** Nobody has said. */
  UNKNOWN;

  /** The same side, reckoned from the other end. */
  public VentralSide reversed() {
    return this == UNKNOWN ? UNKNOWN : this == CLOCKWISE ? ANTICLOCKWISE : CLOCKWISE;
  }
}
