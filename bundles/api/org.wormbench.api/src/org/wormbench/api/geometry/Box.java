package org.wormbench.api.geometry;

/** A rectangle of whole pixels, whose top left pixel is ({@code x}, {@code y}). */
public record Box(int x, int y, int width, int height) {
  /** This box with a margin on every side. */
  public Box grown(int margin) {
    return new Box(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
  }

  /** The part of this box that lies in an image of the given size. It may be empty. */
  public Box clipped(int imageWidth, int imageHeight) {
    int left = Math.max(0, x);
    int top = Math.max(0, y);
    return new Box(
        left,
        top,
        Math.max(0, Math.min(imageWidth, x + width) - left),
        Math.max(0, Math.min(imageHeight, y + height) - top));
  }

  /** The number of pixels that this box shares with another. */
  public long overlap(Box other) {
    long across = Math.min(x + width, other.x + other.width) - Math.max(x, other.x);
    long down = Math.min(y + height, other.y + other.height) - Math.max(y, other.y);
    return Math.max(0, across) * Math.max(0, down);
  }

  /** Whether the pixel lies in this box. */
  public boolean contains(int pixelX, int pixelY) {
    return pixelX >= x && pixelX < x + width && pixelY >= y && pixelY < y + height;
  }

  /** The smallest box around this one and another. */
  public Box union(Box other) {
    int left = Math.min(x, other.x);
    int top = Math.min(y, other.y);
    return new Box(
        left,
        top,
        Math.max(x + width, other.x + other.width) - left,
        Math.max(y + height, other.y + other.height) - top);
  }

  /** Whether another box lies wholly in this one. */
  public boolean encloses(Box other) {
    return overlap(other) == (long) other.width * other.height;
  }
}
