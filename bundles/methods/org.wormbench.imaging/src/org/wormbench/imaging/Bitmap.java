package org.wormbench.imaging;

import java.util.Arrays;
import org.wormbench.api.geometry.Box;

/** A mutable set of pixels, as a 0 or a 1 for each, row by row. */
public record Bitmap(int width, int height, byte[] bits) {
  private static final byte[] UNSET = new byte[4096];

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
    for (int at = next(0); at < bits.length; at = next(at)) {
      for (; at < bits.length && bits[at] != 0; at++) {
        count++;
      }
    }
    return count;
  }

  /** The first pixel from one on that is set. Most are not, and are passed over by vector code. */
  private int next(int from) {
    for (int at = from; at < bits.length; at += UNSET.length) {
      int count = Math.min(UNSET.length, bits.length - at);
      int found = Arrays.mismatch(bits, at, at + count, UNSET, 0, count);
      if (found >= 0) {
        return at + found;
      }
    }
    return bits.length;
  }

  /** The indices of its pixels, in order. */
  public int[] pixels() {
    int[] pixels = new int[count()];
    for (int at = next(0), found = 0; at < bits.length; at = next(at)) {
      for (; at < bits.length && bits[at] != 0; at++) {
        pixels[found++] = at;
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
      int x = pixel % stride;
      left = Math.min(left, x);
      right = Math.max(right, x);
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
    float[] values = plane.values();
    for (int pixel : pixels()) {
      values[pixel] = 1;
    }
    return plane;
  }
}
