package org.wormbench.tracking.joint;

import org.wormbench.api.geometry.Centerline;
import org.wormbench.pose.body.Groove;

/**
 * What a worm's move from one frame to the next costs.
 *
 * @param along by how many working pixels a point may be expected to miss its predicted place along
 *     the body
 * @param across the same, sideways
 * @param weight that of one frame's image; frames close in time share their errors
 */
record Motion(double along, double across, double weight) {
  /**
   * A miss costs its square up to this, and then grows with its root, so that one leap can be
   * afforded.
   */
  private static final double GENTLE = 30;

  /** What it costs for a worm to appear or vanish where it cannot. */
  static final double UNPAIRED = 200;

  /** For frames some seconds apart. */
  static Motion over(double seconds) {
    return new Motion(0.5 + 9 * seconds, 0.4 + 4.5 * seconds, Math.min(1, 8 * seconds));
  }

  Groove groove(Centerline expected) {
    return new Groove(expected, along, across);
  }

  /** The cost of lying along a line, where another was expected. */
  double miss(Centerline expected, Centerline line) {
    double square = groove(expected).cost(line);
    return square < GENTLE ? square : 2 * Math.sqrt(GENTLE * square) - GENTLE;
  }

  /**
   * The cost of a step between two worms of different sweeps, whose motion and first ends are not
   * known.
   */
  double between(Actor from, Actor to) {
    Centerline next = to.line().matching(from.line());
    double slide = Actor.slid(from.line(), next);
    return miss(from.crawled(slide).line(), next)
        + Math.pow(slide / (2 * along), 2)
        + Math.pow((from.model().length() / to.model().length() - 1) / 0.05, 2);
  }
}
