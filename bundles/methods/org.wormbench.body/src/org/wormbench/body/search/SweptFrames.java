package org.wormbench.body.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.wormbench.api.Workers;

/**
 * The candidates that one pass through consecutive frames has found, in the order of the pass.
 *
 * @param direction 1 forward in time, or -1 backward
 */
public record SweptFrames<T>(int first, int direction, List<List<T>> candidates) {
  /** Takes a search through at most {@code count} frames, until the candidates so far end it. */
  public static <T> SweptFrames<T> of(
      int first,
      int direction,
      int count,
      IntFunction<List<T>> advance,
      Predicate<List<List<T>>> done,
      Workers workers) {
    List<List<T>> found = new ArrayList<>();
    while (found.size() < count && (found.isEmpty() || !done.test(found))) {
      workers.checkCancelled();
      found.add(advance.apply(first + direction * found.size()));
    }
    return new SweptFrames<>(first, direction, found);
  }

  /**
   * Adds its candidates to each frame's list, if a test of the frame and the candidate admits them.
   */
  public void addTo(List<List<T>> frames, BiPredicate<Integer, T> admits) {
    for (int step = 0; step < candidates.size(); step++) {
      int frame = first + direction * step;
      for (T candidate : candidates.get(step)) {
        if (admits.test(frame, candidate)) {
          frames.get(frame).add(candidate);
        }
      }
    }
  }
}
