package org.wormbench.body.parts;

import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;

/**
 * The parts of one run.
 *
 * @param share those that this process is to solve, if they are not there yet
 * @param joins whether it is to join them too
 */
public record PartPlan(PartDivision division, PartStore store, IntPredicate share, boolean joins) {

  /**
   * Those to solve now, in order.
   *
   * @throws Unfinished if they are to be joined, and some are nobody's to solve
   */
  public List<Integer> toSolve(String name, Progress progress) {
    List<Integer> missing =
        IntStream.range(0, division.count())
            .filter(part -> (joins || share.test(part)) && !store.has(part))
            .boxed()
            .toList();
    if (!missing.stream().allMatch(share::test)) {
      throw new Unfinished(
          String.format(
              Locale.ROOT,
              "%,d of the %,d parts of %s are not done.",
              missing.size(),
              division.count(),
              name));
    }
    if (joins && missing.size() < division.count()) {
      progress.note(
          String.format(
              Locale.ROOT,
              "%,d of %,d parts are done already.",
              division.count() - missing.size(),
              division.count()));
    }
    return missing;
  }

  /** The frames in some of them. */
  public long frames(List<Integer> some) {
    return some.stream().mapToLong(part -> division.end(part) - division.first(part)).sum();
  }

  /** There are too few parts to join. */
  public static final class Unfinished extends WormbenchException {
    private static final long serialVersionUID = 1L;

    Unfinished(String problem) {
      super(problem, "Run or submit it again; the others are kept.");
    }
  }
}
