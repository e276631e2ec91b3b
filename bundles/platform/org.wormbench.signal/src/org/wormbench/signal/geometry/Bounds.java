package org.wormbench.signal.geometry;

import org.wormbench.api.geometry.Box;

/**
 * A rectangle by its edges, in pixels. An image's own edges are at 0 and at its width or height.
 */
public record Bounds(double left, double top, double right, double bottom) {
  /** One of some size about a centre. */
  public static Bounds around(double x, double y, double width, double height) {
    return new Bounds(x - width / 2, y - height / 2, x + width / 2, y + height / 2);
  }

  /** The bounds of a pixel box. */
  public static Bounds of(Box box) {
    return new Bounds(box.x(), box.y(), box.x() + box.width(), box.y() + box.height());
  }

  /** The bounds between two opposite corners. */
  public static Bounds between(double x, double y, double otherX, double otherY) {
    return new Bounds(
        Math.min(x, otherX), Math.min(y, otherY), Math.max(x, otherX), Math.max(y, otherY));
  }

  /** Its size across. */
  public double width() {
    return right - left;
  }

  /** Its size down. */
  public double height() {
    return bottom - top;
  }

  /** The greater of the two. */
  public double longSide() {
    return Math.max(width(), height());
  }

  /** Its middle, across. */
  public double centreX() {
    return (left + right) / 2;
  }

  /** Its middle, down. */
  public double centreY() {
    return (top + bottom) / 2;
  }

  /** In square pixels; 0 if it is empty. */
  public double area() {
    return right > left && bottom > top ? width() * height() : 0;
  }

  /** The part that it shares with another, which may be empty. */
  public Bounds within(Bounds other) {
    return new Bounds(
        Math.max(left, other.left),
        Math.max(top, other.top),
        Math.min(right, other.right),
        Math.min(bottom, other.bottom));
  }

  /** The smallest bounds that hold this and another. */
  public Bounds with(Bounds other) {
    return new Bounds(
        Math.min(left, other.left),
        Math.min(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom));
  }

  /** The intersection over the union. */
  public double iou(Bounds other) {
    if (left >= other.right || right <= other.left || top >= other.bottom || bottom <= other.top) {
      return 0;
    }
    double shared = within(other).area();
    return shared / (area() + other.area() - shared);
  }

  /** Whether a place lies in it. */
  public boolean contains(double x, double y) {
    return x >= left && x < right && y >= top && y < bottom;
  }

  /** Scaled about the origin, and then shifted. */
  public Bounds transformed(double scale, double shiftX, double shiftY) {
    return new Bounds(
        left * scale + shiftX,
        top * scale + shiftY,
        right * scale + shiftX,
        bottom * scale + shiftY);
  }

  /** With a margin on every side. */
  public Bounds grown(double margin) {
    return new Bounds(left - margin, top - margin, right + margin, bottom + margin);
  }

  /** The pixels that it touches. */
  public Box pixels() {
    int x = (int) Math.floor(left);
    int y = (int) Math.floor(top);
    return new Box(x, y, (int) Math.ceil(right) - x, (int) Math.ceil(bottom) - y);
  }
}
