package org.wormbench.signal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds peaks as {@code scipy.signal.find_peaks} does, in time that does not depend on their
 * heights.
 */
public final class PeakFinder {
  private PeakFinder() {}

  /**
   * The indices of the peaks, in order. A flat top counts at its middle.
   *
   * @param prominence how far a peak must rise above the higher of the two valleys that part it
   *     from higher ground
   * @param distance of two peaks fewer than this many values apart, the lower goes
   */
  public static int[] find(double[] values, double prominence, int distance) {
    int[] peaks = apart(maxima(values), values, distance);
    double[] before = valleys(values, 0, 1);
    double[] after = valleys(values, values.length - 1, -1);
    return Arrays.stream(peaks)
        .filter(peak -> values[peak] - Math.max(before[peak], after[peak]) >= prominence)
        .toArray();
  }

  private static int[] maxima(double[] values) {
    IntStream.Builder maxima = IntStream.builder();
    int risen = -1;
    for (int i = 1; i < values.length; i++) {
      if (values[i] > values[i - 1]) {
        risen = i;
      } else if (values[i] < values[i - 1] && risen >= 0) {
        maxima.add((risen + i - 1) >>> 1);
        risen = -1;
      }
    }
    return maxima.build().toArray();
  }

  private static int[] apart(int[] peaks, double[] values, int distance) {
    BitSet dropped = new BitSet();
    Comparator<Integer> byHeight =
        Comparator.comparingDouble((Integer i) -> values[peaks[i]])
            .thenComparing(i -> i)
            .reversed();
    List<Integer> highestFirst = IntStream.range(0, peaks.length).boxed().sorted(byHeight).toList();
    for (int kept : highestFirst) {
      for (int way = -1; way <= 1 && !dropped.get(kept); way += 2) {
        for (int i = kept + way;
            i >= 0 && i < peaks.length && Math.abs(peaks[i] - peaks[kept]) < distance;
            i += way) {
          dropped.set(i);
        }
      }
    }
    return IntStream.range(0, peaks.length)
        .filter(i -> !dropped.get(i))
        .map(i -> peaks[i])
        .toArray();
  }

  /** For each value, the lowest one since the last that was higher, going one way from one end. */
  private static double[] valleys(double[] values, int start, int way) {
    double[] lowest = values.clone();
    int[] unbeaten = new int[values.length];
    int count = 0;
    for (int i = start; i >= 0 && i < values.length; i += way) {
      while (count > 0 && values[unbeaten[count - 1]] <= values[i]) {
        lowest[i] = Math.min(lowest[i], lowest[unbeaten[--count]]);
      }
      unbeaten[count++] = i;
    }
    return lowest;
  }
}
