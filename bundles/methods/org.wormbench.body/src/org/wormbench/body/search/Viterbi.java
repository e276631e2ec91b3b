package org.wormbench.body.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The Viterbi algorithm: the cheapest path through layers of options with transition costs. */
public final class Viterbi {
  /** The cost of taking an option of a layer. */
  @FunctionalInterface
  public interface Cost<T> {
    /** Takes the layer's index. */
    double of(int layer, T option);
  }

  /** The cost of going to an option from one in the layer before. */
  @FunctionalInterface
  public interface StepCost<T> {
    /** Takes the later layer's index. */
    double of(int layer, T from, T to);
  }

  private Viterbi() {}

  /** The option taken in each layer. No layer may be empty. */
  public static <T> List<T> cheapestPath(List<List<T>> layers, Cost<T> cost, StepCost<T> stepCost) {
    int[][] cameFrom = new int[layers.size()][];
    double[] totals = {0};
    for (int layer = 0; layer < layers.size(); layer++) {
      double[] next = new double[layers.get(layer).size()];
      cameFrom[layer] = new int[next.length];
      for (int to = 0; to < next.length; to++) {
        T option = layers.get(layer).get(to);
        double least = Double.POSITIVE_INFINITY;
        for (int from = 0; from < totals.length; from++) {
          double total =
              totals[from]
                  + (layer == 0 ? 0 : stepCost.of(layer, layers.get(layer - 1).get(from), option));
          if (total < least) {
            least = total;
            cameFrom[layer][to] = from;
          }
        }
        next[to] = least + cost.of(layer, option);
      }
      totals = next;
    }
    int option = 0;
    for (int i = 1; i < totals.length; i++) {
      option = totals[i] < totals[option] ? i : option;
    }
    Deque<T> path = new ArrayDeque<>();
    for (int layer = layers.size() - 1; layer >= 0; layer--) {
      path.addFirst(layers.get(layer).get(option));
      option = cameFrom[layer][option];
    }
    return List.copyOf(path);
  }
}
