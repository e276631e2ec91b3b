package org.wormbench.pose.path;

import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.body.model.Body;
import org.wormbench.imaging.Quantiles;

/**
 * How fast this worm changes its shape, and so what a change between two frames costs.
 *
 * @param intervalSeconds the time from one frame to the next
 * @param stepRadians the usual change of shape in that time
 */
public record ShapeChangeRate(double intervalSeconds, double stepRadians) {
  /** A worm that rests while it lies open may still hurry through a turn, at this many rad/s. */
  private static final double LEAST_RATE = 1.2;

  /** Fits differ by this much even where the worm does not. */
  private static final double LEAST_STEP = 0.05;

  /** Two unrelated postures differ by about this much. */
  private static final double UNRELATED = 1.2;

  private static final double STEP_COST = 10;

  /** No change costs more than starting the path anew, as it must at a cut. */
  private static final double RESTART_COST = 250;

  /** Errors of the model repeat from frame to frame, so frames closer than this share one vote. */
  private static final double INDEPENDENT_SECONDS = 1.0 / 15;

  /** Measures the pace on the skeletons of neighbouring frames. */
  public static ShapeChangeRate of(List<WormView> views, double intervalSeconds) {
    double[] steps =
        IntStream.range(1, views.size())
            .filter(
                i -> views.get(i).seconds() - views.get(i - 1).seconds() < 1.5 * intervalSeconds)
            .filter(
                i -> views.get(i).outline().isPresent() && views.get(i - 1).outline().isPresent())
            .mapToDouble(i -> change(views.get(i - 1), views.get(i)))
            .toArray();
    double measured = steps.length == 0 ? 0 : Quantiles.median(steps);
    return new ShapeChangeRate(
        intervalSeconds, Math.max(measured, Math.max(LEAST_STEP, LEAST_RATE * intervalSeconds)));
  }

  private static double change(WormView from, WormView to) {
    Body before = Body.along(from.outline().orElseThrow());
    Body after = Body.along(to.outline().orElseThrow());
    return Math.min(before.distance(after), before.distanceReversed(after));
  }

  /** The usual change of shape over some time. */
  public double spread(double seconds) {
    double frames = Math.max(1, Math.abs(seconds) / intervalSeconds);
    return Math.min(
        UNRELATED, Math.max(stepRadians * Math.sqrt(frames), LEAST_RATE * Math.abs(seconds)));
  }

  /** The weight of one frame's cost on a path. */
  double frameWeight() {
    return Math.min(1, intervalSeconds / INDEPENDENT_SECONDS);
  }

  /** The cost of going from one posture to another. It grows linearly for a large change. */
  double cost(Body from, Body to, double seconds) {
    double distance = from.distance(to);
    double steps = distance / spread(seconds);
    double cost = STEP_COST * (Math.sqrt(1 + steps * steps) - 1);
    // The same posture with its ends exchanged is no cut, however well the image likes it.
    boolean exchanged = cost > RESTART_COST / 2 && from.distanceReversed(to) < distance / 3;
    return exchanged ? 4 * RESTART_COST : Math.min(cost, RESTART_COST);
  }
}
