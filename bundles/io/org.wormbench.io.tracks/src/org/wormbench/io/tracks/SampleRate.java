package org.wormbench.io.tracks;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** How often a worm was sampled. */
public final class SampleRate {
  private SampleRate() {}

  /** The usual one of some steps in time, whatever gaps are among them; 1 if there are none. */
  public static double interval(DoubleStream seconds) {
    double[] steps = seconds.sorted().toArray();
    // Times are often rounded, so the steps near the median are averaged.
    return Arrays.stream(steps)
        .filter(step -> Math.abs(step / steps[steps.length / 2] - 1) < 0.45)
        .average()
        .orElse(1);
  }
}
