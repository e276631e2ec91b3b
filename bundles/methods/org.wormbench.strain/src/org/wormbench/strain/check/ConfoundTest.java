package org.wormbench.strain.check;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Tests how well a confound, such as the date, predicts the strains.
 *
 * @param right the expected number of recordings whose nearest other in it is of their own strain
 * @param p the share of shuffled labels that do as well
 */
public record ConfoundTest(double right, double p) {
  private static final int SHUFFLES = 999;

  /** Takes each recording's strain, and the distance between any two recordings. */
  public static ConfoundTest of(int[] strains, ToDoubleBiFunction<Integer, Integer> distance) {
    List<int[]> nearest =
        IntStream.range(0, strains.length)
            .mapToObj(own -> nearestStrains(own, strains, distance))
            .toList();
    double right = right(strains, nearest);
    long asWell =
        IntStream.range(0, SHUFFLES)
            .filter(seed -> right(StratifiedFolds.shuffled(strains, seed), nearest) >= right - 1e-9)
            .count();
    return new ConfoundTest(right, (asWell + 1.0) / (SHUFFLES + 1));
  }

  private static int[] nearestStrains(
      int own, int[] strains, ToDoubleBiFunction<Integer, Integer> distance) {
    double[] all =
        IntStream.range(0, strains.length)
            .mapToDouble(
                other ->
                    other == own ? Double.POSITIVE_INFINITY : distance.applyAsDouble(own, other))
            .toArray();
    double least = StatUtils.min(all);
    return IntStream.range(0, all.length).filter(other -> all[other] <= least).toArray();
  }

  private static double right(int[] strains, List<int[]> nearest) {
    double right = 0;
    for (int own = 0; own < strains.length; own++) {
      int same = 0;
      for (int other : nearest.get(own)) {
        same += strains[other] == strains[own] ? 1 : 0;
      }
      right += same / (double) nearest.get(own).length;
    }
    return right;
  }

  /** Whether it does better than chance. */
  public boolean isTelling() {
    return p < 0.05;
  }
}
