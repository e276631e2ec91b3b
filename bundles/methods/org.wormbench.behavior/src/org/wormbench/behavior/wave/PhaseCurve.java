package org.wormbench.behavior.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.signal.Angles;
import org.wormbench.signal.CubicSpline;
import org.wormbench.signal.SavitzkyGolayFilter;

/**
 * The unwrapped phase of the body wave over some rows in which it can be followed.
 *
 * @param rows two or more
 */
record PhaseCurve(int[] rows, CubicSpline phases, CubicSpline turning) {
  /**
   * A wave of more radians a second than this would be damped by the filter and cut short in a gap.
   */
  private static final double FAST = 2 * Math.PI * 0.6;

  /** Its pace is the mean over so many pairs of adjacent frames each way. */
  private static final int PACE_PAIRS = 8;

  /** A gap is not bridged if a fast wave gains more radians than this in it. */
  private static final double LONGEST_ADVANCE = 2 * Math.PI;

  /**
   * Follows the wave through a stretch of postures. Slow waves are smoothed as Hebert et al. 2021
   * do. A fast one is first demodulated by its own pace, so that what is smoothed and bridged is
   * slow too.
   */
  static List<PhaseCurve> of(
      WormTrace trace,
      int[] rows,
      WavePlane plane,
      ToDoubleFunction<WormPosture> turning,
      SavitzkyGolayFilter smoothing) {
    double[] seconds = trace.secondsOf(rows);
    Complex[] places = Arrays.stream(rows).mapToObj(plane::at).toArray(Complex[]::new);
    double[] advances = advances(seconds, places, trace.frameSeconds());
    double[] carrier = new double[rows.length];
    Arrays.setAll(carrier, i -> i == 0 ? 0 : carrier[i - 1] + advances[i]);
    List<PhaseCurve> curves = new ArrayList<>();
    for (int first = 0, end = 1; end <= rows.length; end++) {
      if (end == rows.length || Math.abs(advances[end]) > LONGEST_ADVANCE) {
        if (end - first > 1) {
          int[] own = Arrays.copyOfRange(rows, first, end);
          double[] times = trace.secondsOf(own);
          double[] even = evenly(times, trace.interval());
          UnaryOperator<double[]> smooth =
              values ->
                  smoothing.of(
                      Arrays.stream(even).map(CubicSpline.straight(times, values)::at).toArray());
          curves.add(
              new PhaseCurve(
                  own,
                  CubicSpline.through(
                      even,
                      phases(
                          Arrays.copyOfRange(places, first, end),
                          Arrays.copyOfRange(carrier, first, end),
                          smooth)),
                  CubicSpline.straight(
                      even,
                      smooth.apply(
                          Arrays.stream(own)
                              .mapToDouble(row -> turning.applyAsDouble(trace.postures()[row]))
                              .toArray()))));
        }
        first = end;
      }
    }
    return curves;
  }

  /** What a fast wave is expected to gain in the step to each row; 0 where the wave is slow. */
  private static double[] advances(double[] seconds, Complex[] places, double frameSeconds) {
    int[] pairs =
        IntStream.range(1, seconds.length)
            .filter(i -> seconds[i] - seconds[i - 1] < 1.5 * frameSeconds)
            .toArray();
    double[] gained = new double[pairs.length + 1];
    double[] taken = new double[pairs.length + 1];
    for (int i = 0; i < pairs.length; i++) {
      gained[i + 1] =
          gained[i] + places[pairs[i]].multiply(places[pairs[i] - 1].conjugate()).getArgument();
      taken[i + 1] = taken[i] + seconds[pairs[i]] - seconds[pairs[i] - 1];
    }
    double[] advances = new double[seconds.length];
    for (int i = 1, pair = 0; i < advances.length; i++) {
      pair += pair < pairs.length && pairs[pair] < i ? 1 : 0;
      int from = Math.max(0, pair - PACE_PAIRS);
      int to = Math.min(pairs.length, pair + PACE_PAIRS);
      double pace = (gained[to] - gained[from]) / (taken[to] - taken[from]);
      double step = seconds[i] - seconds[i - 1];
      advances[i] = Math.abs(pace) > FAST ? pace * step : 0;
    }
    return advances;
  }

  private static double[] phases(
      Complex[] places, double[] carrier, UnaryOperator<double[]> smooth) {
    Arrays.setAll(
        places,
        i ->
            carrier[i] == 0
                ? places[i]
                : places[i].multiply(new Complex(Math.cos(carrier[i]), -Math.sin(carrier[i]))));
    double[] real = smooth.apply(Stream.of(places).mapToDouble(Complex::getReal).toArray());
    double[] imaginary =
        smooth.apply(Stream.of(places).mapToDouble(Complex::getImaginary).toArray());
    Arrays.setAll(real, i -> Math.atan2(imaginary[i], real[i]));
    return MathArrays.ebeAdd(Angles.unwrapped(real), smooth.apply(carrier));
  }

  /** Times at even steps near some interval, from the first of some times to the last. */
  static double[] evenly(double[] seconds, double interval) {
    double span = seconds[seconds.length - 1] - seconds[0];
    int steps = (int) Math.max(1, Math.min(20L * seconds.length, Math.round(span / interval)));
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(i -> seconds[0] + span * i / steps)
        .toArray();
  }
}
