package org.wormbench.imaging;

import org.wormbench.api.geometry.Box;

/** A translation, in pixels. */
public record Shift(double x, double y) {
  /** No movement. */
  public static final Shift NONE = new Shift(0, 0);

  /** This shift and then another. */
  public Shift plus(Shift other) {
    return new Shift(x + other.x, y + other.y);
  }

  /** This shift less another. */
  public Shift minus(Shift other) {
    return new Shift(x - other.x, y - other.y);
  }

  /** How long it is. */
  public double length() {
    return Math.sqrt(x * x + y * y);
  }

  /** A box that has moved so, to the nearest pixel. */
  public Box appliedTo(Box box) {
    return new Box(
        box.x() + (int) Math.round(x), box.y() + (int) Math.round(y), box.width(), box.height());
  }
}
