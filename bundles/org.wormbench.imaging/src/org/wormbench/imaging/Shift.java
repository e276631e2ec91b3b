package org.wormbench.imaging;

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
}
