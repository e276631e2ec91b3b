package org.wormbench.io.tracks;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Estimates a worm's sampling interval. */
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
}
