package org.wormbench.body.model;

import org.wormbench.api.geometry.Centerline;

/**
 * Where a body is expected to lie. A worm on agar slides along itself far more readily than
 * sideways, but its ends swing.
 *
 * @param line in the patch, from the same end as the body
 * @param along by how many pixels a point may be expected to miss its place along the body
 * @param across the same, sideways, at the middle of the body
 */
public record MotionPrior(Centerline line, double along, double across) {
  /** Every nth point is constrained. */
  static final int STRIDE = 4;

  /** A tip swings this many times as far as the middle moves sideways. */
  private static final double SWING = 2.5;

  /** The points share one another's errors, so each counts this much. */
  private static final double SHARE = 0.6;

  /** The cost of a squared pixel's miss along the body. */
  double alongWeight() {
    return SHARE / (along * along);
  }

  /** The same sideways, at a point. */
  double acrossWeight(int point) {
    double outward = Math.max(0, 1 - Math.min(point, Centerline.POINTS - 1 - point) / 12.0);
    return SHARE / Math.pow(across * (1 + (SWING - 1) * outward), 2);
  }

  /** The direction of the line at a point, as x and y. */
  double[] direction(int point) {
    int from = Math.max(0, point - 1);
    int to = Math.min(line.size() - 1, point + 1);
    double length = line.distance(to, line.x(from), line.y(from)) + 1e-9;
    return new double[] {
      (line.x(to) - line.x(from)) / length, (line.y(to) - line.y(from)) / length
    };
  }

  /** What it costs a body to lie along another line. */
  public double cost(Centerline other) {
    double cost = 0;
    for (int point = 0; point < line.size(); point += STRIDE) {
      double[] way = direction(point);
      double dx = other.x(point) - line.x(point);
      double dy = other.y(point) - line.y(point);
      double ahead = dx * way[0] + dy * way[1];
      double aside = dy * way[0] - dx * way[1];
      cost += alongWeight() * ahead * ahead + acrossWeight(point) * aside * aside;
    }
    return cost;
  }
}
