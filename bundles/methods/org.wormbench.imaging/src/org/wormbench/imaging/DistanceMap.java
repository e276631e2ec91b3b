package org.wormbench.imaging;

import java.util.Arrays;

/** A distance transform, computed only near the mask's outline. */
final class DistanceMap {
  /** Whatever is farther away is given this distance. */
  static final int REACH_PX = 7;

  private static final int SIDE = 2 * REACH_PX - 1;
  private static final int HALF = SIDE / 2;
  private static final float[] DISC = new float[SIDE * SIDE];

  static {
    for (int i = 0; i < DISC.length; i++) {
      DISC[i] =
          (float) Math.min(REACH_PX, Math.hypot(i % SIDE - HALF, Math.floorDiv(i, SIDE) - HALF));
    }
  }

  private DistanceMap() {}

  static Plane of(Bitmap set) {
    Plane distance = new Plane(set.width(), set.height());
    float[] values = distance.values();
    Arrays.fill(values, REACH_PX);
    for (int pixel : set.pixels()) {
      int x = pixel % set.width();
      int y = pixel / set.width();
      values[pixel] = 0;
      // A neighbour in the set is nearer to all that lies beyond it.
      int left = set.has(x - 1, y) ? x : Math.max(0, x - HALF);
      int right = set.has(x + 1, y) ? x : Math.min(set.width() - 1, x + HALF);
      int top = set.has(x, y - 1) ? y : Math.max(0, y - HALF);
      int bottom = set.has(x, y + 1) ? y : Math.min(set.height() - 1, y + HALF);
      for (int row = top; row <= bottom; row++) {
        lower(
            values,
            row * set.width() + left,
            (row - y + HALF) * SIDE + left - x + HALF,
            right - left + 1);
      }
    }
    return distance;
  }

  private static void lower(float[] values, int from, int inDisc, int count) {
    for (int i = 0; i < count; i++) {
      if (DISC[inDisc + i] < values[from + i]) {
        values[from + i] = DISC[inDisc + i];
      }
    }
  }
}
