package org.wormbench.features;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** A run of rows as Tierpsy counts it, from the row before its first to its last. */
public record Bout(int start, int end) {
  /** The runs that pass a test among so many rows. Those of no length are dropped. */
  public static List<Bout> where(int rows, IntPredicate test) {
    List<Bout> bouts = new ArrayList<>();
    int first = -1;
    for (int row = 0; row <= rows; row++) {
      boolean inside = row < rows && test.test(row);
      if (first >= 0 && !inside && row > 1) {
        bouts.add(new Bout(Math.max(0, first - 1), row - 1));
      }
      first = !inside ? -1 : first < 0 ? row : first;
    }
    return bouts;
  }

  /** Its length in frames. */
  public int frames() {
    return end - start;
  }
}
