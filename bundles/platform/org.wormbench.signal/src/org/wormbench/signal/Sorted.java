package org.wormbench.signal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Searches in ascending values. */
public final class Sorted {
  private static final int NEAR = 4;

  private Sorted() {}

  /** The index of the last value that is no greater than a key; -1 if all are greater. */
  public static int floor(double[] ascending, double key) {
    // Times are nearly even, so a few guesses by proportion mostly land within a few values of the
    // answer.
    int last = ascending.length - 1;
    if (last > NEAR) {
      double density = last / (ascending[last] - ascending[0]);
      int guess = 0;
      for (int round = 0; round < 3; round++) {
        guess = (int) Math.max(0, Math.min(last, guess + (key - ascending[guess]) * density));
      }
      int from = Math.max(0, guess - NEAR);
      int to = Math.min(last, guess + NEAR);
      if (ascending[from] <= key && key < ascending[to]) {
        return floor(Arrays.binarySearch(ascending, from, to, key));
      }
    }
    return floor(Arrays.binarySearch(ascending, key));
  }

  private static int floor(int found) {
    return found >= 0 ? found : -found - 2;
  }

  /** The index of the value that is nearest to a key. */
  public static int nearest(double[] ascending, double key) {
    int below = Math.max(0, floor(ascending, key));
    return below + 1 < ascending.length && ascending[below + 1] - key < key - ascending[below]
        ? below + 1
        : below;
  }

  /** At most so many of a list's items, evenly spread and in their order. */
  public static <T> List<T> spread(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
        .toList();
  }
}
