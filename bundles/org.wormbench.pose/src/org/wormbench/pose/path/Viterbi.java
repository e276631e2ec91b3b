package org.wormbench.pose.path;

/** The cheapest way through a list of choices, in which each step has a cost of its own. */
public final class Viterbi {
  /** The costs of a path. Options are named by their layer and their place in it. */
  public interface Costs {
    /** The cost of taking an option. */
    double of(int layer, int option);

    /** The cost of going to an option from one in the layer before. */
    double step(int layer, int from, int to);
  }

  private Viterbi() {}

  /** The option taken in each layer, given the number of options in each, none of them 0. */
  public static int[] cheapestPath(int[] options, Costs costs) {
    int[][] cameFrom = new int[options.length][];
    double[] totals = {0};
    for (int layer = 0; layer < options.length; layer++) {
      double[] next = new double[options[layer]];
      cameFrom[layer] = new int[next.length];
      for (int to = 0; to < next.length; to++) {
        double least = Double.POSITIVE_INFINITY;
        for (int from = 0; from < totals.length; from++) {
          double total = totals[from] + (layer == 0 ? 0 : costs.step(layer, from, to));
          if (total < least) {
            least = total;
            cameFrom[layer][to] = from;
          }
        }
        next[to] = least + costs.of(layer, to);
      }
      totals = next;
    }
    int option = 0;
    for (int i = 1; i < totals.length; i++) {
      option = totals[i] < totals[option] ? i : option;
    }
    int[] path = new int[options.length];
    for (int layer = path.length - 1; layer >= 0; layer--) {
      path[layer] = option;
      option = cameFrom[layer][option];
    }
    return path;
  }
}
