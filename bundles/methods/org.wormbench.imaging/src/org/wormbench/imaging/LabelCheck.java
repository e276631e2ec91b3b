package org.wormbench.imaging;

import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;

/** Checks that a tracker's label lies on a worm. */
public final class LabelCheck {
  /** This share of its points must lie on the worm. */
  private static final double ON_WORM = 0.7;

  private LabelCheck() {}

  /** Whether a line lies on a worm, given whether the pixel at an x and a y is the worm's. */
  public static boolean liesOn(Centerline line, BiPredicate<Integer, Integer> isWorm) {
    return IntStream.range(0, line.size())
                .filter(i -> isWorm.test((int) Math.round(line.x(i)), (int) Math.round(line.y(i))))
                .count()
            / (double) line.size()
        >= ON_WORM;
  }
}
