package org.wormbench.tracking.joint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.tracking.link.Assignment;

/**
 * Which worm is which from one frame to the next.
 *
 * @param before the worms of the earlier frame, and then those that enter the clump
 * @param after the worms of the later frame, and then those that have left it
 * @param next for each of the first, its index among the second, or -1
 * @param costs of each pair
 */
record FramePairing(
    List<MovingWorm> before, List<MovingWorm> after, int[] next, double[][] costs, double cost) {
  /**
   * The cheapest pairing into a frame. At the ends of the recording, worms come and go for nothing.
   */
  static FramePairing into(
      ClumpContext context, int frame, List<MovingWorm> earlier, List<MovingWorm> later) {
    List<MovingWorm> before =
        Stream.concat(earlier.stream(), context.arriving(frame, 1).stream()).toList();
    List<MovingWorm> after =
        Stream.concat(later.stream(), context.arriving(frame - 1, -1).stream()).toList();
    double[][] costs =
        before.stream()
            .map(
                from ->
                    after.stream().mapToDouble(to -> context.motion().between(from, to)).toArray())
            .toArray(double[][]::new);
    int[] next =
        Assignment.solve(
            before.size(), after.size(), (from, to) -> costs[from][to], MotionModel.UNPAIRED);
    boolean begins = frame == context.first() && before.isEmpty();
    boolean ends = frame > context.last() && after.isEmpty();
    double cost = begins || ends ? 0 : after.stream().mapToDouble(context::vanishing).sum();
    for (int i = 0; i < next.length && !ends; i++) {
      cost +=
          next[i] < 0
              ? context.vanishing(before.get(i))
              : costs[i][next[i]] - context.vanishing(after.get(next[i]));
    }
    return new FramePairing(before, after, next, costs, cost);
  }

  /** The cost of its worst pair, or of a worm that is left over. */
  double worst(ClumpContext context) {
    return Math.max(
        IntStream.range(0, next.length)
            .mapToDouble(i -> next[i] < 0 ? context.vanishing(before.get(i)) : costs[i][next[i]])
            .max()
            .orElse(0),
        appearing().mapToDouble(to -> context.vanishing(after.get(to))).max().orElse(0));
  }

  private IntStream appearing() {
    return IntStream.range(0, after.size())
        .filter(to -> Arrays.stream(next).noneMatch(taken -> taken == to));
  }

  /** By how much it would cost more for a paired worm to change places with any other. */
  double margin(int own) {
    return IntStream.range(0, next.length)
        .filter(other -> other != own && next[other] >= 0)
        .mapToDouble(
            other ->
                costs[own][next[other]]
                    + costs[other][next[own]]
                    - costs[own][next[own]]
                    - costs[other][next[other]])
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** By how much it would cost more to pair either end of a worm's step with one left over. */
  double marginToUnpaired(int own) {
    return DoubleStream.concat(
                appearing().mapToDouble(to -> costs[own][to]),
                IntStream.range(0, next.length)
                    .filter(from -> next[from] < 0)
                    .mapToDouble(from -> costs[from][next[own]]))
            .min()
            .orElse(Double.POSITIVE_INFINITY)
        - costs[own][next[own]];
  }
}
