package org.wormbench.features;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.wormbench.signal.SampleRate;

/** Finds the frame rate of tracks, whose features need a row for every frame. */
final class FrameClock {

  /** A stated rate is taken if the times agree with it within this share. */
  private static final double TOLERANCE = 0.1;

  private FrameClock() {}

  /** Takes the times of a file's worms, or of their first samples. */
  static double rate(OptionalDouble stated, List<double[]> times) {
    double interval = SampleRate.shortest(times.stream().flatMapToDouble(SampleRate::steps));
    if (Double.isNaN(interval)) {
      return stated.orElse(1);
    }
    return stated.stream()
        .filter(rate -> Math.abs(rate * interval - 1) < TOLERANCE)
        .findAny()
        .orElseGet(
            () ->
                plainest(
                    interval,
                    times.stream().max(Comparator.comparingInt(own -> own.length)).orElseThrow()));
  }

  /**
   * The rate with the fewest digits that fits some rounded times. Window lengths are rounded from
   * it, so 25.5 must not be 25.50001.
   */
  private static double plainest(double interval, double[] seconds) {
    long[] frames = new long[seconds.length];
    Arrays.setAll(
        frames,
        i -> i == 0 ? 0 : frames[i - 1] + Math.round((seconds[i] - seconds[i - 1]) / interval));
    DoubleUnaryOperator misfit =
        rate ->
            IntStream.range(0, frames.length)
                .mapToDouble(i -> Math.abs(seconds[i] - seconds[0] - frames[i] / rate))
                .max()
                .orElseThrow();
    double exact =
        Math.max(1, frames[frames.length - 1]) / (seconds[seconds.length - 1] - seconds[0]);
    double allowed = 2 * misfit.applyAsDouble(exact) + 1e-9;
    return IntStream.rangeClosed(2, 12)
        .mapToDouble(digits -> new BigDecimal(exact, new MathContext(digits)).doubleValue())
        .filter(rate -> misfit.applyAsDouble(rate) <= allowed)
        .findFirst()
        .orElse(exact);
  }
}
