package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wormbench.body.search.Viterbi;

class ViterbiTest {
  private static final int[] OPTIONS = {3, 1, 4, 2, 3};

  private record RandomCosts(double[] table) {
    double of(int layer, int option) {
      return table[layer * 4 + option];
    }

    double step(int layer, int from, int to) {
      return table[20 + layer * 16 + from * 4 + to];
    }

    double cheapestFrom(int layer, int before) {
      return layer == OPTIONS.length
          ? 0
          : IntStream.range(0, OPTIONS[layer])
              .mapToDouble(
                  option -> taking(layer, before, option) + cheapestFrom(layer + 1, option))
              .min()
              .orElseThrow();
    }

    double taking(int layer, int before, int option) {
      return of(layer, option) + (layer == 0 ? 0 : step(layer, before, option));
    }
  }

  @Test
  void findsThePathThatBruteForceFinds() {
    for (int seed = 0; seed < 30; seed++) {
      RandomCosts costs = new RandomCosts(new Random(seed).doubles(100).toArray());
      List<List<Integer>> layers =
          IntStream.of(OPTIONS)
              .mapToObj(count -> IntStream.range(0, count).boxed().toList())
              .toList();
      int[] path =
          Viterbi.cheapestPath(layers, costs::of, costs::step).stream()
              .mapToInt(option -> option)
              .toArray();
      double total =
          IntStream.range(0, path.length)
              .mapToDouble(i -> costs.taking(i, path[Math.max(0, i - 1)], path[i]))
              .sum();
      assertEquals(costs.cheapestFrom(0, 0), total, 1e-12);
    }
  }
}
