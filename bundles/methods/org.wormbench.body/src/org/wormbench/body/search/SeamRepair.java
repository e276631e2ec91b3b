package org.wormbench.body.search;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;

/**
 * Finds the cheapest path through each frame's candidates, and repairs its seams. A seam is a jump
 * in the path, on one side of which it is usually wrong. So the search is continued across it from
 * each side, and the path is chosen again.
 *
 * @param admits whether a new candidate may join those of a frame
 */
public record SeamRepair<T>(
    Viterbi.Cost<T> cost, Viterbi.StepCost<T> stepCost, BiPredicate<Integer, T> admits) {
  private static final int ROUNDS = 2;

  /** Takes the search across the seams of a path, whose finds are added to {@code candidates}. */
  public List<T> cheapestPath(
      List<List<T>> candidates, Function<List<T>, List<SweptFrames<T>>> acrossSeams) {
    List<T> path = Viterbi.cheapestPath(candidates, cost, stepCost);
    for (int round = 0; round < ROUNDS; round++) {
      List<SweptFrames<T>> sweeps = acrossSeams.apply(path);
      if (sweeps.isEmpty()) {
        break;
      }
      sweeps.forEach(swept -> swept.addTo(candidates, admits));
      path = Viterbi.cheapestPath(candidates, cost, stepCost);
    }
    return path;
  }
}
