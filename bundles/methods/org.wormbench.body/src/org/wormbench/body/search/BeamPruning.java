package org.wormbench.body.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The step of a beam search that chooses which hypotheses go on to the next frame.
 *
 * @param margin a hypothesis is dropped once its path costs this much more than the best
 * @param pathCost that of the best path to a hypothesis
 * @param frameCost that from its own frame alone
 * @param isSame whether a hypothesis that is kept makes another needless
 */
public record BeamPruning<T>(
    int width,
    double margin,
    ToDoubleFunction<T> pathCost,
    ToDoubleFunction<T> frameCost,
    BiPredicate<T, T> isSame) {
  /** The cheapest distinct hypotheses, and then the one that fits its own frame best. */
  public List<T> keep(List<T> found) {
    List<T> sorted = found.stream().sorted(Comparator.comparingDouble(pathCost)).toList();
    List<T> kept = new ArrayList<>();
    Predicate<T> isNew = next -> kept.stream().noneMatch(other -> isSame.test(other, next));
    for (T next : sorted) {
      if (kept.size() < width
          && pathCost.applyAsDouble(next) <= pathCost.applyAsDouble(sorted.get(0)) + margin
          && isNew.test(next)) {
        kept.add(next);
      }
    }
    sorted.stream().min(Comparator.comparingDouble(frameCost)).filter(isNew).ifPresent(kept::add);
    return kept;
  }
}
