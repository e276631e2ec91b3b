package org.wormbench.imaging;

import java.nio.ByteBuffer;
import org.wormbench.api.geometry.Box;

/** A mutable set of pixels, as a 0 or a 1 for each, row by row. */
public record Bitmap(int width, int height, byte[] bits) {
  /** An empty set. */
  public Bitmap(int width, int height) {
    this(width, height, new byte[width * height]);
  }

  /** Whether a pixel is in the set. One outside the image is not. */
  public boolean has(int x, int y) {
    return x >= 0 && y >= 0 && x < width && y < height && bits[y * width + x] != 0;
  }

  /** The number of pixels in the set. */
  public int count() {
    int count = 0;
    ByteBuffer words = ByteBuffer.wrap(bits);
    while (words.remaining() >= Long.BYTES) {
      count += Long.bitCount(words.getLong());
    }
    while (words.hasRemaining()) {
      count += words.get();
    }
    return count;
  }

  /** The indices of its pixels, in order. */
  public int[] pixels() {
    int[] pixels = new int[count()];
    ByteBuffer words = ByteBuffer.wrap(bits);
    for (int at = 0, found = 0; found < pixels.length; at += Long.BYTES) {
      if (at + Long.BYTES > bits.length || words.getLong(at) != 0) {
        for (int i = at; i < at + Long.BYTES && found < pixels.length; i++) {
          pixels[found] = i;
          found += bits[i];
        }
      }
    }
    return pixels;
  }

  /** The smallest box around the set, which must not be empty. */
  public Box bounds() {
    return bounds(pixels(), width);
  }

  /** The smallest box around some pixels, given by their indices in an image of some width. */
  public static Box bounds(int[] pixels, int stride) {
    int left = Integer.MAX_VALUE;
    int right = 0;
    int first = Integer.MAX_VALUE;
    int last = 0;
    for (int pixel : pixels) {
      left = Math.min(left, pixel % stride);
      right = Math.max(right, pixel % stride);
      first = Math.min(first, pixel);
      last = Math.max(last, pixel);
    }
    return new Box(left, first / stride, right - left + 1, last / stride - first / stride + 1);
  }

  /** The other pixels. */
  public Bitmap inverted() {
    Bitmap inverse = new Bitmap(width, height);
    for (int i = 0; i < bits.length; i++) {
      inverse.bits[i] = (byte) (1 - bits[i]);
    }
    return inverse;
  }

  /** The set as an image of 0 and 1. */
  public Plane toPlane() {
    Plane plane = new Plane(width, height);
    for (int i = 0; i < bits.length; i++) {
      plane.values()[i] = bits[i];
    }
    return plane;
  }
}
