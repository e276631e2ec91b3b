package org.wormbench.pose.path;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyFit;
import org.wormbench.body.model.FitPrior;
import org.wormbench.imaging.Quantiles;

/**
 * Fits each view of a path again, now held to the views on both sides of it. A hidden part then
 * moves evenly, and a speck beside a tip no longer stretches the body.
 */
record TemporalRefit(BlockContext context, List<BodyFit> path) {
  /** The length is held to its median within this time to each side, by this share. */
  private static final double LENGTH_SECONDS = 0.7;

  private static final double STRETCH = 0.004;

  /** Neighbours farther apart than this many usual steps lie across a cut. */
  private static final double CUT_STEPS = 4;

  /**
   * A body that a round changes by less than this, in radians and as a share of its length, is at
   * rest.
   */
  private static final double REST_ANGLE = 0.02;

  private static final double REST_STRETCH = 0.005;

  /** Fits a view once more, unless it and its neighbours lie as they did in an earlier path. */
  BodyFit refitIfMoved(int view, List<BodyFit> earlier) {
    boolean resting =
        IntStream.range(Math.max(0, view - 1), Math.min(path.size(), view + 2))
            .allMatch(other -> rests(earlier.get(other).body(), path.get(other).body()));
    return resting ? path.get(view) : refit(view);
  }

  private static boolean rests(Body before, Body now) {
    return before.distance(now) < REST_ANGLE
        && Math.abs(now.length() / before.length() - 1) < REST_STRETCH;
  }

  BodyFit refit(int view) {
    FitPrior expected = expectedLength(view);
    if (view > 0 && view < path.size() - 1) {
      double seconds = context.secondsBetween(view - 1, view + 1);
      Body before = path.get(view - 1).body();
      Body after = path.get(view + 1).body();
      if (before.distance(after) < CUT_STEPS * context.pace().spread(seconds)) {
        Body between = before.toward(after, context.secondsBetween(view - 1, view) / seconds);
        expected = expected.near(between, context.pace().spread(seconds / 2));
      }
    }
    return context.polish(view, path.get(view).body(), expected);
  }

  private FitPrior expectedLength(int view) {
    int reach = (int) Math.min(100, LENGTH_SECONDS / context.pace().intervalSeconds());
    double[] lengths =
        IntStream.range(Math.max(0, view - reach), Math.min(path.size(), view + reach + 1))
            .filter(other -> context.secondsBetween(view, other) <= LENGTH_SECONDS)
            .mapToDouble(other -> path.get(other).body().length())
            .toArray();
    return lengths.length < 5
        ? FitPrior.ofLength(context.length(view))
        : new FitPrior(Quantiles.median(lengths), STRETCH, Optional.empty(), 1);
  }
}
