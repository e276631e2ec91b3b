package org.wormbench.tests.support;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;

/**
 * Two simulated worms that press against one another's flanks, and bend where they would overlap.
 */
final class Pushing {
  /** A push bends the body over about this many points to each side. */
  private static final double SPREAD_POINTS = 6;

  private static final double APPROACH_PX_A_SECOND = 7;
  private static final int MAX_PUSHES = 200;

  private Pushing() {}

  /** Takes two worms that crawl along x. They are together for 4 to 8 s around a frame. */
  static List<List<Centerline>> of(
      List<Centerline> one,
      List<Centerline> other,
      int meets,
      double widthPx,
      SplittableRandom random) {
    double together = random.nextDouble(2, 4);
    double spacing = widthPx * random.nextDouble(1, 1.8);
    List<List<Centerline>> frames =
        IntStream.range(
                0,
                Math.min(Math.min(one.size(), other.size()), meets + (int) (12 * Encounter.RATE)))
            .mapToObj(
                frame -> {
                  double apart =
                      spacing
                          + APPROACH_PX_A_SECOND
                              * Math.max(0, Math.abs(frame - meets) / Encounter.RATE - together);
                  double shift =
                      (apart - other.get(frame).centreY() + one.get(frame).centreY()) / 2;
                  return parted(
                      one.get(frame).transformed(1, 0, -shift),
                      other.get(frame).transformed(1, 0, shift),
                      0.97 * widthPx);
                })
            .toList();
    return Stream.of(0, 1)
        .map(worm -> frames.stream().map(pair -> pair.get(worm)).toList())
        .toList();
  }

  /**
   * Relaxation: the deepest overlap is eased again and again, until the lower worm is clear of the
   * upper.
   */
  private static List<Centerline> parted(Centerline upper, Centerline lower, double widthPx) {
    Centerline one = upper;
    Centerline other = lower;
    for (int push = 0; push < MAX_PUSHES; push++) {
      double deepest = 0.05;
      int at = -1;
      for (int pair = 0; pair < Centerline.POINTS * Centerline.POINTS; pair++) {
        int i = pair / Centerline.POINTS;
        int j = pair % Centerline.POINTS;
        double depth = one.y(i) - other.y(j) + clearance(Math.abs(one.x(i) - other.x(j)), widthPx);
        if (depth > deepest) {
          deepest = depth;
          at = pair;
        }
      }
      if (at < 0) {
        break;
      }
      one = bent(one, at / Centerline.POINTS, -deepest / 4);
      other = bent(other, at % Centerline.POINTS, deepest / 4);
    }
    return List.of(one.resampled(Centerline.POINTS), other.resampled(Centerline.POINTS));
  }

  /** A round body, with a wedge on each side so that a tip is turned aside before it strikes. */
  private static double clearance(double along, double widthPx) {
    return along < widthPx / Math.sqrt(2)
        ? Math.sqrt(widthPx * widthPx - along * along)
        : Math.sqrt(2) * widthPx - along;
  }

  private static Centerline bent(Centerline line, int point, double down) {
    return Centerline.of(
        line.size(),
        line::x,
        i -> line.y(i) + down * Math.exp(-0.5 * Math.pow((i - point) / SPREAD_POINTS, 2)));
  }
}
