package org.wormbench.behavior.posture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.signal.Angles;
import org.wormbench.signal.CubicSpline;
import org.wormbench.signal.PeakFinder;
import org.wormbench.signal.SavitzkyGolayFilter;
import org.wormbench.signal.Sorted;

/**
 * The body wave and the turning mode in each row of a trace; NaN where they are not known.
 *
 * @param phase minus the angle between the two wave modes, within half a turn of 0
 * @param phaseVelocity in radians a second, and positive if the wave runs from head to tail
 * @param turning as {@link EigenwormBasis#turning}, smoothed
 * @param waves those that ran the whole length of the body
 */
public record BodyWave(
    float[] phase, float[] phaseVelocity, float[] turning, List<WormEvent> waves) {
  /** The paper smooths with a cubic over 8 frames at 30 a second, and keeps waves as far apart. */
  private static final double SMOOTHING_SECONDS = 8 / 30.0;

  private static final int CUBIC = 3;

  /**
   * A cubic through fewer frames than this hardly smooths, so a slower recording gets a longer
   * window.
   */
  private static final int LEAST_SMOOTHED = 7;

  /** It stops short of half a crawling wave. */
  private static final double LONGEST_SMOOTHING_SECONDS = 0.8;

  /** The cosine of the phase must rise and fall by this much of its 2 for a wave to be complete. */
  private static final double PROMINENCE = 1.95;

  /** That test misses waves in a slower recording, so the phase is sampled at least this often. */
  private static final double PAPER_INTERVAL = 1 / 30.0;

  /** Measures a trace. */
  public static BodyWave of(WormTrace trace, EigenwormBasis basis) {
    BodyWave wave =
        new BodyWave(trace.unknown(), trace.unknown(), trace.unknown(), new ArrayList<>());
    double seconds =
        Math.max(
            SMOOTHING_SECONDS,
            Math.min(LONGEST_SMOOTHING_SECONDS, LEAST_SMOOTHED * trace.interval()));
    SavitzkyGolayFilter smoothing =
        new SavitzkyGolayFilter(
            (int) Math.min(1001, Math.round(seconds / trace.interval())), CUBIC);
    for (int[] rows : trace.stretches(WormTrace.BRIDGE_SECONDS)) {
      if (rows.length == 1) {
        WormPosture posture = trace.postures()[rows[0]];
        wave.phase[rows[0]] = (float) -Math.atan2(basis.wave(posture, 1), basis.wave(posture, 0));
        wave.turning[rows[0]] = (float) basis.turning(posture);
      } else {
        wave.follow(trace, rows, basis, smoothing);
      }
    }
    return wave;
  }

  /** The filter needs even steps, so short gaps are first filled in straight. */
  private void follow(
      WormTrace trace, int[] rows, EigenwormBasis basis, SavitzkyGolayFilter smoothing) {
    double[] seconds = trace.secondsOf(rows);
    double[] even = evenly(seconds, trace.interval());
    Function<ToDoubleFunction<WormPosture>, double[]> smooth =
        mode ->
            smoothing.of(
                Arrays.stream(even)
                    .map(
                        CubicSpline.straight(
                                seconds,
                                Arrays.stream(rows)
                                    .mapToDouble(row -> mode.applyAsDouble(trace.postures()[row]))
                                    .toArray())
                            ::at)
                    .toArray());
    double[] first = smooth.apply(posture -> basis.wave(posture, 0));
    double[] second = smooth.apply(posture -> basis.wave(posture, 1));
    CubicSpline turns = CubicSpline.straight(even, smooth.apply(basis::turning));
    double[] wrapped =
        IntStream.range(0, even.length)
            .mapToDouble(i -> -Math.atan2(second[i], first[i]))
            .toArray();
    CubicSpline phases = CubicSpline.through(even, Angles.unwrapped(wrapped));
    for (int i = 0; i < rows.length; i++) {
      phase[rows[i]] = (float) Angles.wrapped(phases.at(seconds[i]));
      phaseVelocity[rows[i]] = (float) phases.slope(seconds[i]);
      turning[rows[i]] = (float) turns.at(seconds[i]);
    }
    double[] fine = trace.interval() > PAPER_INTERVAL ? evenly(seconds, PAPER_INTERVAL) : even;
    int start = 0;
    for (int i = 1; i <= fine.length; i++) {
      if (i == fine.length || phases.slope(fine[i]) < 0 != phases.slope(fine[start]) < 0) {
        count(trace, phases, Arrays.copyOfRange(fine, start, i));
        start = i;
      }
    }
  }

  private static double[] evenly(double[] seconds, double interval) {
    double span = seconds[seconds.length - 1] - seconds[0];
    int steps = (int) Math.max(1, Math.min(20L * seconds.length, Math.round(span / interval)));
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(i -> seconds[0] + span * i / steps)
        .toArray();
  }

  /** Adds the complete waves among some even times, over which the phase runs one way. */
  private void count(WormTrace trace, CubicSpline phases, double[] times) {
    if (Math.abs(phases.at(times[times.length - 1]) - phases.at(times[0])) < Math.PI) {
      return;
    }
    double[] phaseAt = Arrays.stream(times).map(phases::at).toArray();
    int apart = (int) Math.round(SMOOTHING_SECONDS / (times[1] - times[0]));
    for (int peak :
        PeakFinder.find(Arrays.stream(phaseAt).map(Math::cos).toArray(), PROMINENCE, apart)) {
      IntUnaryOperator trough =
          way -> {
            int at = peak;
            while (at > 0
                && at < times.length - 1
                && Math.abs(phaseAt[at] - phaseAt[peak]) < Math.PI) {
              at += way;
            }
            return Sorted.nearest(trace.seconds(), times[at]);
          };
      waves.add(
          new WormEvent(
              phaseAt[peak + 1] > phaseAt[peak - 1]
                  ? WormEvent.Kind.FORWARD_WAVE
                  : WormEvent.Kind.BACKWARD_WAVE,
              trough.applyAsInt(-1),
              Sorted.nearest(trace.seconds(), times[peak]),
              trough.applyAsInt(1),
              Double.NaN,
              WormEvent.Side.UNKNOWN));
    }
  }
}
