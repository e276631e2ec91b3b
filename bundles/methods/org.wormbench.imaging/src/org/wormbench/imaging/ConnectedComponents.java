package org.wormbench.imaging;

import java.util.Arrays;

/**
 * The connected parts of a bitmap. Each pixel has its part's number from 1, or 0 if it is unset.
 */
public record ConnectedComponents(int count, int[] labels) {
  private static final int[] UNSET = new int[512];

  /** The indices of each part's pixels, in ascending order. Entry 0 is part 1. */
  public int[][] pixels() {
    int[] sizes = new int[count + 1];
    for (int i = next(0); i < labels.length; i = next(i + 1)) {
      sizes[labels[i]]++;
    }
    int[][] parts = new int[count][];
    for (int part = 0; part < count; part++) {
      parts[part] = new int[sizes[part + 1]];
    }
    for (int i = next(0); i < labels.length; i = next(i + 1)) {
      int[] part = parts[labels[i] - 1];
      part[part.length - sizes[labels[i]]--] = i;
    }
    return parts;
  }

  /** The first pixel from one on that is set. Most are not, and are passed over many at a time. */
  private int next(int from) {
    int at = from;
    while (at < labels.length && labels[at] == 0) {
      int count = Math.min(UNSET.length, labels.length - at);
      int found = Arrays.mismatch(labels, at, at + count, UNSET, 0, count);
      at += found < 0 ? count : found;
    }
    return at;
  }
}
