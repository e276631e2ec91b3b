package org.wormbench.behavior.wave;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.behavior.trace.WormTrace;

/**
 * The shape of one complete wave, from a regression of the curvature at each point on the cosine
 * and sine of the phase. Curvature is the turn, in radians, between two of 24 parts of the body.
 *
 * @param number the waves along the body
 * @param attenuation by what share the wave is shallower in the last quarter of the body than in
 *     the first
 * @param asymmetry the mean curvature
 * @param stretch the largest range of curvature at any point
 */
public record WaveShape(double number, double attenuation, double asymmetry, double stretch) {
  private static final int PARTS = 24;
  private static final int SPAN = WormPosture.ANGLES / PARTS;

  /** The points at each tip that are left out, where trackers are least sure. */
  private static final int TIP = 2;

  private static final int POINTS = PARTS - 1 - 2 * TIP;

  /**
   * Phases whose cosines and sines have a smaller determinant of covariances than this do not go
   * round.
   */
  private static final double LEAST_SPREAD = 0.05;

  /** Nothing if too few of the wave's frames have a posture. */
  public static Optional<WaveShape> of(WormTrace trace, BodyWave wave, WormEvent event) {
    int[] rows =
        IntStream.rangeClosed(event.first(), event.last())
            .filter(row -> trace.postures()[row] != null)
            .toArray();
    Complex[] phasors =
        Arrays.stream(rows)
            .mapToObj(row -> ComplexUtils.polar2Complex(1, wave.phase()[row]))
            .toArray(Complex[]::new);
    Complex centre = Stream.of(phasors).reduce(Complex.ZERO, Complex::add).divide(rows.length);
    double[] cosines =
        Stream.of(phasors).mapToDouble(phasor -> phasor.getReal() - centre.getReal()).toArray();
    double[] sines =
        Stream.of(phasors)
            .mapToDouble(phasor -> phasor.getImaginary() - centre.getImaginary())
            .toArray();
    double both = meanProduct(cosines, sines);
    double determinant = meanProduct(cosines, cosines) * meanProduct(sines, sines) - both * both;
    if (!(determinant > LEAST_SPREAD)) {
      return Optional.empty();
    }
    Complex[] amplitudes = new Complex[POINTS];
    double[] means = new double[POINTS];
    for (int point = 0; point < POINTS; point++) {
      int start = (point + TIP - 1) * SPAN;
      // The mean of three neighbouring turns, against a tracker's jitter.
      double[] turns =
          Arrays.stream(rows)
              .mapToObj(row -> trace.postures()[row])
              .mapToDouble(
                  posture ->
                      (posture.meanAngle(start + 3 * SPAN, start + 4 * SPAN)
                              - posture.meanAngle(start, start + SPAN))
                          / 3)
              .toArray();
      double onCosine = meanProduct(turns, cosines);
      double onSine = meanProduct(turns, sines);
      amplitudes[point] =
          new Complex(
                  onCosine * meanProduct(sines, sines) - onSine * both,
                  onSine * meanProduct(cosines, cosines) - onCosine * both)
              .divide(determinant);
      means[point] =
          StatUtils.mean(turns) - amplitudes[point].multiply(centre.conjugate()).getReal();
    }
    Complex lag =
        IntStream.range(1, POINTS)
            .mapToObj(point -> amplitudes[point].multiply(amplitudes[point - 1].conjugate()))
            .reduce(Complex.ZERO, Complex::add);
    double[] depths = Stream.of(amplitudes).mapToDouble(Complex::abs).toArray();
    int quarter = PARTS / 4 - TIP;
    return Optional.of(
        new WaveShape(
            Math.abs(lag.getArgument()) * PARTS / (2 * Math.PI),
            1
                - StatUtils.sum(depths, POINTS - quarter, quarter)
                    / StatUtils.sum(depths, 0, quarter),
            StatUtils.mean(means),
            2 * StatUtils.max(depths)));
  }

  private static double meanProduct(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum / one.length;
  }
}
