package org.wormbench.signal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Estimates a sampling interval from the steps between times. */
public final class SampleRate {
  private SampleRate() {}

  /** The typical time step, ignoring gaps; 1 if there are no steps. */
  public static double interval(DoubleStream seconds) {
    double[] steps = seconds.sorted().toArray();
    // Times are often rounded, so the steps near the median are averaged.
    return Arrays.stream(steps)
        .filter(step -> Math.abs(step / steps[steps.length / 2] - 1) < 0.45)
        .average()
        .orElse(1);
  }

  /**
   * The step from one frame to the very next, even where most frames are missing; NaN if there are
   * no steps.
   */
  public static double shortest(DoubleStream seconds) {
    double[] steps = seconds.sorted().toArray();
    return steps.length == 0
        ? Double.NaN
        : interval(Arrays.stream(steps).filter(step -> step < 1.5 * steps[steps.length / 10]));
  }

  /** The steps from each time to the next. */
  public static DoubleStream steps(double[] seconds) {
    return IntStream.range(1, seconds.length).mapToDouble(i -> seconds[i] - seconds[i - 1]);
  }
}
