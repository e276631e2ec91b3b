package org.wormbench.behavior.states;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.wormbench.behavior.trace.CentroidPath;
import org.wormbench.behavior.trace.WormTrace;

/** Cuts a centroid path into time windows. */
public final class WindowCutter {
  /** The papers sample the centroid three times a second. */
  public static final double STEP_SECONDS = 1.0 / 3;

  /** Bates et al. 2022 take a place a minute. */
  private static final double SPARSE_STEP_SECONDS = 60;

  private static final double LEAST_TRACKED = 0.5;

  private WindowCutter() {}

  /**
   * Speed and angular speed from places a step apart, averaged in windows that start at multiples
   * of their length.
   */
  public static List<MotionWindow> averaged(
      WormTrace trace, CentroidPath route, double stepSeconds, double windowSeconds) {
    double origin = trace.seconds()[0];
    double last = trace.seconds()[trace.size() - 1];
    List<MotionWindow> windows = new ArrayList<>();
    Optional<CentroidPath.Step> before = Optional.empty();
    long steps = 0;
    for (long index = (long) Math.floor(origin / windowSeconds);
        windows.isEmpty() || index * windowSeconds < last;
        index++) {
      double end = (index + 1) * windowSeconds;
      DoubleSummaryStatistics lengths = new DoubleSummaryStatistics();
      DoubleSummaryStatistics angles = new DoubleSummaryStatistics();
      for (; origin + (steps + 0.5) * stepSeconds < end; steps++) {
        Optional<CentroidPath.Step> step =
            route.step(origin + steps * stepSeconds, origin + (steps + 1) * stepSeconds);
        step.ifPresent(found -> lengths.accept(found.length()));
        before.flatMap(earlier -> step.map(earlier::angleTo)).ifPresent(angles::accept);
        before = step;
      }
      double tracked = Math.min(1, lengths.getCount() * stepSeconds / windowSeconds);
      double rate =
          tracked >= LEAST_TRACKED && 2 * angles.getCount() >= lengths.getCount()
              ? 1 / stepSeconds
              : Double.NaN;
      windows.add(
          new MotionWindow(
              index * windowSeconds,
              end,
              lengths.getAverage() * rate,
              angles.getAverage() * rate,
              tracked,
              WormState.UNKNOWN,
              Double.NaN));
    }
    return windows;
  }

  /**
   * The rule of Bates et al. 2022 for time-lapse. Of places a minute apart, or as near to that as
   * there are, a worm roams at one where its path turns by less than 90 degrees. A window runs from
   * each place to the next.
   */
  public static List<MotionWindow> byTurningAngle(WormTrace trace, CentroidPath route) {
    double step = Math.max(1, Math.rint(SPARSE_STEP_SECONDS / trace.interval())) * trace.interval();
    List<Double> times = new ArrayList<>();
    for (double time : trace.seconds()) {
      if (times.isEmpty() || time - times.get(times.size() - 1) > step - trace.interval() / 2) {
        times.add(time);
      }
    }
    List<MotionWindow> windows = new ArrayList<>();
    Optional<CentroidPath.Step> before = Optional.empty();
    for (int i = 0; i < times.size(); i++) {
      double start = times.get(i);
      boolean followed = i + 1 < times.size() && times.get(i + 1) - start < 1.5 * step;
      double end = followed ? times.get(i + 1) : start + step;
      Optional<CentroidPath.Step> next = followed ? route.step(start, end) : Optional.empty();
      double angle = before.flatMap(earlier -> next.map(earlier::angleTo)).orElse(Double.NaN);
      double length = next.map(CentroidPath.Step::length).orElse(Double.NaN);
      windows.add(
          new MotionWindow(
                  start,
                  end,
                  length / (end - start),
                  angle / (end - start),
                  next.isPresent() ? 1 : 0,
                  WormState.UNKNOWN,
                  Double.NaN)
              .in(angle < Math.PI / 2 ? WormState.ROAMING : WormState.DWELLING, Double.NaN));
      before = next;
    }
    return windows;
  }
}
