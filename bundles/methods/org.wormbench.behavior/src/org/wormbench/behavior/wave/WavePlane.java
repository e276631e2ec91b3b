package org.wormbench.behavior.wave;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.wormbench.behavior.posture.EigenwormBasis;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.signal.Sorted;

/**
 * Places each posture in a plane in which a travelling wave goes round the origin, anticlockwise if
 * it runs from head to tail.
 */
final class WavePlane {
  /**
   * A swimmer's orbit is centred and made round over so many moves each way, which are some four
   * cycles.
   */
  private static final int REACH = 20;

  /**
   * Added to each variance, in squared radians, so that a flat orbit is not blown up from its
   * noise.
   */
  private static final double LEAST_VARIANCE = 4e-4;

  private final WormTrace trace;
  private final GaitSeries gaits;
  private final EigenwormBasis basis;
  private final double[] swimRows;
  private final List<double[]> swimModes;
  private int fittedAt = -1;
  private double[] orbit;

  WavePlane(WormTrace trace, GaitSeries gaits, EigenwormBasis basis) {
    this.trace = trace;
    this.gaits = gaits;
    this.basis = basis;
    swimRows =
        Arrays.stream(trace.posedRows())
            .filter(row -> gaits.endsMove(row) && gaits.isInLiquid(row))
            .asDoubleStream()
            .toArray();
    swimModes = Arrays.stream(swimRows).mapToObj(row -> swimModes((int) row)).toList();
  }

  private double[] swimModes(int row) {
    return new double[] {
      GaitSeries.mode(trace.postures()[row], 0), GaitSeries.mode(trace.postures()[row], 1)
    };
  }

  /**
   * A crawler is placed by its two wave eigenworms, in which a swimmer's longer wave would go round
   * the wrong way.
   */
  Complex at(int row) {
    if (!gaits.isInLiquid(row) || swimRows.length == 0) {
      return new Complex(
          basis.wave(trace.postures()[row], 0), -basis.wave(trace.postures()[row], 1));
    }
    fit(Math.max(0, Sorted.floor(swimRows, row)));
    double[] modes = swimModes(row);
    double first = modes[0] - orbit[0];
    return new Complex(first / orbit[3], -(modes[1] - orbit[1] - orbit[2] * first) / orbit[4]);
  }

  /**
   * Keeps both means, the slope of the second mode on the first, and the spreads of the first and
   * of the rest.
   */
  private void fit(int move) {
    if (move != fittedAt) {
      fittedAt = move;
      List<double[]> near =
          swimModes.subList(
              Math.max(0, move - REACH), Math.min(swimModes.size(), move + REACH + 1));
      double[] sums = new double[5];
      for (double[] modes : near) {
        double[] terms = {
          modes[0], modes[1], modes[0] * modes[0], modes[0] * modes[1], modes[1] * modes[1]
        };
        Arrays.setAll(sums, i -> sums[i] + terms[i] / near.size());
      }
      double variance = sums[2] - sums[0] * sums[0] + LEAST_VARIANCE;
      double slope = (sums[3] - sums[0] * sums[1]) / variance;
      orbit =
          new double[] {
            sums[0],
            sums[1],
            slope,
            Math.sqrt(variance),
            Math.sqrt(sums[4] - sums[1] * sums[1] - slope * slope * variance + LEAST_VARIANCE)
          };
    }
  }
}
