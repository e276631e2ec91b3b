package org.wormbench.strain.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;

/**
 * Deals whole groups of recordings into folds, so that each strain is spread as evenly as it can
 * be.
 */
public final class StratifiedFolds {
  private StratifiedFolds() {}

  /**
   * Each recording's fold, from 0. There are no more folds than groups, and none is empty.
   *
   * @param groups for each recording, the name of those that must stay together
   */
  public static int[] of(int[] strains, List<String> groups, int most, long seed) {
    Map<String, List<Integer>> members =
        IntStream.range(0, strains.length)
            .boxed()
            .collect(Collectors.groupingBy(groups::get, LinkedHashMap::new, Collectors.toList()));
    List<List<Integer>> dealt = new ArrayList<>(members.values());
    Collections.shuffle(dealt, new Random(seed));
    dealt.sort(
        Comparator.<List<Integer>>comparingInt(group -> -group.size())
            .thenComparingInt(group -> strains[group.get(0)]));
    int[][] held =
        new int[Math.min(most, dealt.size())][IntStream.of(strains).max().orElseThrow() + 1];
    int[] folds = new int[strains.length];
    for (List<Integer> group : dealt) {
      Comparator<Integer> emptiest =
          Comparator.<Integer>comparingInt(
                  fold -> group.stream().mapToInt(i -> held[fold][strains[i]]).sum())
              .thenComparingInt(fold -> IntStream.of(held[fold]).sum());
      int best = IntStream.range(0, held.length).boxed().min(emptiest).orElseThrow();
      for (int member : group) {
        folds[member] = best;
        held[best][strains[member]]++;
      }
    }
    return folds;
  }

  /** The same values in a random order. */
  public static int[] shuffled(int[] values, long seed) {
    int[] order = values.clone();
    MathArrays.shuffle(order, new Well19937c(seed));
    return order;
  }
}
