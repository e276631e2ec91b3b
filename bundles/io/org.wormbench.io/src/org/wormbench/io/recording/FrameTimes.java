package org.wormbench.io.recording;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import org.wormbench.signal.SampleRate;

/** The measured times of a recording's frames, as a frame rate and timestamps. */
public final class FrameTimes {
  private final double[] seconds;
  private final double framesPerSecond;

  private FrameTimes(double[] seconds, double framesPerSecond) {
    this.seconds = seconds;
    this.framesPerSecond = framesPerSecond;
  }

  /**
   * Empty unless every frame has a time, none is earlier than the one before, and most are later.
   */
  public static Optional<FrameTimes> of(double[] seconds) {
    double[] steps = SampleRate.steps(seconds).sorted().toArray();
    if (steps.length == 0
        || steps[0] < 0
        || !Double.isFinite(steps[steps.length - 1])
        || steps[steps.length / 2] == 0) {
      return Optional.empty();
    }
    double interval = SampleRate.interval(Arrays.stream(steps));
    double[] rising = seconds.clone();
    for (int i = 1; i < rising.length; i++) {
      rising[i] = Math.max(rising[i], rising[i - 1] + interval / 1000);
    }
    return Optional.of(
        new FrameTimes(
            rising, new BigDecimal(1 / interval).round(new MathContext(7)).doubleValue()));
  }

  /** The usual rate, whatever gaps there are. */
  public double framesPerSecond() {
    return framesPerSecond;
  }

  /** A frame's time in frame intervals from the first. */
  public double timestamp(int frame) {
    return (seconds[frame] - seconds[0]) * framesPerSecond;
  }
}
