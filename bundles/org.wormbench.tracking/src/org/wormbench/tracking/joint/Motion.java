package org.wormbench.tracking.joint;

import java.util.List;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Quantiles;
import org.wormbench.pose.body.Body;
import org.wormbench.pose.body.Groove;

/**
 * What a worm's move from one frame to the next costs.
 *
 * @param along by how many working pixels a point may be expected to miss its predicted place along
 *     the body
 * @param across the same, sideways
 * @param weight that of one frame's image; frames close in time share their errors
 * @param centre by how many pixels its centre may move, for a swimmer, whose posture says little of
 *     the next; infinite for a crawler
 */
record Motion(double along, double across, double weight, double centre) {
  /**
   * A miss costs its square up to this, and then grows with its root, so that one leap can be
   * afforded.
   */
  private static final double GENTLE = 30;

  /** What it costs for a worm to appear or vanish where it cannot. */
  static final double UNPAIRED = 200;

  /** For frames some seconds apart. */
  static Motion over(double seconds) {
    return new Motion(
        0.5 + 9 * seconds, 0.4 + 4.5 * seconds, Math.min(1, 8 * seconds), Double.POSITIVE_INFINITY);
  }

  /**
   * The same, widened for worms that bend or move more than a crawler does, as swimmers do.
   *
   * @param steps pairs of one worm's lines in consecutive frames
   */
  Motion widenedFor(List<List<Centerline>> steps) {
    double usual =
        Quantiles.of(
            steps.stream()
                .mapToDouble(
                    pair -> {
                      Centerline next = pair.get(1).matching(pair.get(0));
                      double slide = Actor.slid(pair.get(0), next) / next.length();
                      return groove(
                              Body.along(pair.get(0))
                                  .crawled(Math.max(-0.3, Math.min(0.3, slide)))
                                  .line())
                          .cost(next);
                    })
                .toArray(),
            0.6);
    if (!(usual > GENTLE)) {
      return this;
    }
    double factor = Math.sqrt(2 * usual / GENTLE);
    double moved =
        Quantiles.of(
            steps.stream().mapToDouble(pair -> centreDistance(pair.get(0), pair.get(1))).toArray(),
            0.8);
    return new Motion(Math.max(along, factor * across), factor * across, 1, (1 + moved) / 2);
  }

  /** Whether the last posture is too far from the next for a fit to start from. */
  boolean isFast() {
    return Double.isFinite(centre);
  }

  static double centreDistance(Centerline one, Centerline other) {
    return Math.hypot(one.centreX() - other.centreX(), one.centreY() - other.centreY());
  }

  Groove groove(Centerline expected) {
    return new Groove(expected, along, across);
  }

  /** The cost of lying along a line, where another was expected. */
  double miss(Centerline expected, Centerline line) {
    double square =
        groove(expected).cost(line) + Math.pow(centreDistance(expected, line) / centre, 2);
    return square < GENTLE ? square : 2 * Math.sqrt(GENTLE * square) - GENTLE;
  }

  /**
   * The cost of a step between two worms of different sweeps, whose motion and first ends are not
   * known.
   */
  double between(Actor from, Actor to) {
    Centerline next = to.line().matching(from.line());
    double slide = isFast() ? 0 : Actor.slid(from.line(), next);
    return miss(from.crawled(slide).line(), next)
        + Math.pow(slide / (2 * along), 2)
        + Math.pow((from.model().length() / to.model().length() - 1) / 0.05, 2);
  }
}
