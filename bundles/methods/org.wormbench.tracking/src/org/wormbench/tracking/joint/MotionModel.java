package org.wormbench.tracking.joint;

import java.util.Comparator;
import java.util.List;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.MotionPrior;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.geometry.Centerlines;

/**
 * The cost of a worm's move from one frame to the next.
 *
 * @param along by how many working pixels a point may be expected to miss its predicted place along
 *     the body
 * @param across the same, sideways
 * @param weight that of one frame's image; frames close in time share their errors
 * @param centre by how many pixels its centre may move, for a swimmer, whose posture says little of
 *     the next; infinite for a crawler
 */
record MotionModel(double along, double across, double weight, double centre) {
  /**
   * The cost is quadratic up to this, and then grows with the square root, so that one leap is
   * affordable.
   */
  private static final double GENTLE = 30;

  /** What it costs for a worm to appear or vanish where it cannot. */
  static final double UNPAIRED = 200;

  /** For frames some seconds apart. */
  static MotionModel over(double seconds) {
    return new MotionModel(
        0.5 + 9 * seconds, 0.4 + 4.5 * seconds, Math.min(1, 8 * seconds), Double.POSITIVE_INFINITY);
  }

  /** One worm's lines in consecutive frames. */
  record Move(Centerline from, Centerline to) {
    /** How far its centre has moved. */
    double distance() {
      return Centerlines.centreDistance(from, to);
    }
  }

  /**
   * The same, widened if any of some worms bends or moves more than a crawler, as a swimmer does.
   */
  MotionModel widenedFor(List<List<Move>> worms) {
    return worms.stream()
        .map(this::widenedForOne)
        .max(Comparator.comparingDouble(MotionModel::across))
        .orElse(this);
  }

  private MotionModel widenedForOne(List<Move> moves) {
    double usual = Quantiles.of(moves.stream().mapToDouble(this::costOfBending).toArray(), 0.6);
    if (moves.isEmpty() || usual <= GENTLE) {
      return this;
    }
    double wider = across * Math.sqrt(2 * usual / GENTLE);
    double moved = Quantiles.of(moves.stream().mapToDouble(Move::distance).toArray(), 0.8);
    return new MotionModel(Math.max(along, wider), wider, 1, (1 + moved) / 2);
  }

  /** What a move costs beyond a slide of the body along itself. */
  private double costOfBending(Move move) {
    Centerline next = move.to().matching(move.from());
    double slide = MovingWorm.slid(move.from(), next) / next.length();
    return motionPrior(Body.along(move.from()).crawled(Math.max(-0.3, Math.min(0.3, slide))).line())
        .cost(next);
  }

  /** Whether the last posture is too far from the next for a fit to start from. */
  boolean isFast() {
    return Double.isFinite(centre);
  }

  MotionPrior motionPrior(Centerline expected) {
    return new MotionPrior(expected, along, across);
  }

  /** The cost of lying along a line, where another was expected. */
  double miss(Centerline expected, Centerline line) {
    double square =
        motionPrior(expected).cost(line)
            + Math.pow(new Move(expected, line).distance() / centre, 2);
    return square < GENTLE ? square : 2 * Math.sqrt(GENTLE * square) - GENTLE;
  }

  /**
   * The cost of a step between two worms of different sweeps, whose motion and first ends are not
   * known.
   */
  double between(MovingWorm from, MovingWorm to) {
    Centerline next = to.line().matching(from.line());
    double slide = isFast() ? 0 : MovingWorm.slid(from.line(), next);
    return miss(from.crawled(slide).line(), next)
        + Math.pow(slide / (2 * along), 2)
        + Math.pow((from.model().length() / to.model().length() - 1) / 0.05, 2)
        + Math.pow(from.model().widthDifference(to.model()) / 0.06, 2);
  }
}
