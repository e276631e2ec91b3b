package org.wormbench.behavior.trace;

import java.util.Optional;
import org.wormbench.signal.Sorted;

/** The path of a centroid on the plate, at any time. */
public final class CentroidPath {
  /** Times that differ by this share of the sampling interval are the same, but for rounding. */
  private static final double ROUNDING = 0.05;

  private final WormTrace trace;
  private final double scale;
  private final int[] rows;
  private final double[] seconds;

  /** For each placed row, the number of jumps so far. */
  private final int[] legs;

  /** A move on the plate. */
  public record Step(double x, double y) {
    /** How long it is. */
    public double length() {
      return Math.sqrt(x * x + y * y);
    }

    /**
     * The angle to another, from 0 to pi. Without a direction it is a right angle, the mean of all.
     */
    public double angleTo(Step next) {
      return length() * next.length() == 0
          ? Math.PI / 2
          : Math.abs(Math.atan2(x * next.y - y * next.x, x * next.x + y * next.y));
    }
  }

  /**
   * A place.
   *
   * @param leg two places can be compared only if this is the same
   */
  public record Place(double x, double y, int leg) {}

  /** Takes a cleaned trace, and the factor from its unit of length to the one that is reported. */
  public CentroidPath(WormTrace trace, double scale) {
    this.trace = trace;
    this.scale = scale;
    rows = trace.placedRows();
    seconds = trace.secondsOf(rows);
    legs = new int[rows.length];
    for (int i = 1; i < rows.length; i++) {
      legs[i] = legs[i - 1] + (trace.jumps().get(rows[i]) ? 1 : 0);
    }
  }

  /** The factor from the trace's unit of length to the one that is reported. */
  public double scale() {
    return scale;
  }

  /** Whether there is no place at any time. */
  public boolean isEmpty() {
    return rows.length == 0;
  }

  /**
   * The place at a time, on a straight line across a short gap. Nothing in a long one, or in a
   * jump.
   */
  public Optional<Place> at(double time) {
    if (isEmpty()) {
      return Optional.empty();
    }
    int near = Sorted.nearest(seconds, time);
    if (Math.abs(seconds[near] - time) <= ROUNDING * trace.interval()) {
      return Optional.of(between(near, near, 0));
    }
    int from = seconds[near] < time ? near : near - 1;
    if (from < 0 || from + 1 == rows.length || legs[from] != legs[from + 1]) {
      return Optional.empty();
    }
    double gap = seconds[from + 1] - seconds[from];
    return gap > Math.max(WormTrace.BRIDGE_SECONDS, 1.5 * trace.interval())
        ? Optional.empty()
        : Optional.of(between(from, from + 1, (time - seconds[from]) / gap));
  }

  private Place between(int from, int to, double share) {
    double[] x = trace.x();
    double[] y = trace.y();
    return new Place(
        scale * (x[rows[from]] + share * (x[rows[to]] - x[rows[from]])),
        scale * (y[rows[from]] + share * (y[rows[to]] - y[rows[from]])),
        legs[from]);
  }

  /** The move from one time to another. Nothing if a place is missing, or a jump lies between. */
  public Optional<Step> step(double fromSeconds, double toSeconds) {
    return at(fromSeconds)
        .flatMap(
            from ->
                at(toSeconds)
                    .filter(to -> to.leg() == from.leg())
                    .map(to -> new Step(to.x() - from.x(), to.y() - from.y())));
  }
}
