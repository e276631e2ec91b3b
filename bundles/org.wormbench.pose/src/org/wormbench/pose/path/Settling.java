package org.wormbench.pose.path;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.imaging.Quantiles;
import org.wormbench.pose.body.Body;
import org.wormbench.pose.body.Expectation;
import org.wormbench.pose.body.Fit;

/**
 * Fits each view of a path again, now held to the views on both sides of it. A hidden part then
 * moves evenly, and a speck beside a tip no longer stretches the body.
 */
record Settling(Scene scene, List<Fit> path) {
  /** The length is held to its median within this time to each side, by this share. */
  private static final double LENGTH_SECONDS = 0.7;

  private static final double STRETCH = 0.004;

  /** Neighbours farther apart than this many usual steps lie across a cut. */
  private static final double CUT_STEPS = 4;

  Fit refit(int view) {
    Expectation expected = expectedLength(view);
    if (view > 0 && view < path.size() - 1) {
      double seconds = scene.secondsBetween(view - 1, view + 1);
      Body before = path.get(view - 1).body();
      Body after = path.get(view + 1).body();
      if (before.distance(after) < CUT_STEPS * scene.pace().spread(seconds)) {
        Body between = before.toward(after, scene.secondsBetween(view - 1, view) / seconds);
        expected = expected.near(between, scene.pace().spread(seconds / 2));
      }
    }
    return scene.polish(view, path.get(view).body(), expected);
  }

  private Expectation expectedLength(int view) {
    int reach = (int) Math.min(100, LENGTH_SECONDS / scene.pace().intervalSeconds());
    double[] lengths =
        IntStream.range(Math.max(0, view - reach), Math.min(path.size(), view + reach + 1))
            .filter(other -> scene.secondsBetween(view, other) <= LENGTH_SECONDS)
            .mapToDouble(other -> path.get(other).body().length())
            .toArray();
    return lengths.length < 5
        ? Expectation.ofLength(scene.length(view))
        : new Expectation(Quantiles.median(lengths), STRETCH, Optional.empty(), 1);
  }
}
