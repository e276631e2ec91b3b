package org.wormbench.signal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Cubic splines through values at ascending whole times. Each gives its value at every whole time
 * from the first to the last.
 */
public final class Splines {
  /** The range of the logarithm of a smoothing spline's stiffness. */
  private static final double STIFFNESS_RANGE = 30;

  private Splines() {}

  /**
   * The interpolating spline with not-a-knot ends, as SciPy's. Under four values give straight
   * lines.
   */
  public static double[] interpolating(int[] times, double[] values) {
    return evaluate(CubicSpline.through(Arrays.stream(times).asDoubleStream().toArray(), values));
  }

  /**
   * Reinsch's smoothing spline: the least bent curve whose squared residuals, in units of each
   * value's tolerance, sum to the number of values.
   */
  public static double[] smoothing(int[] wholeTimes, double[] values, double[] tolerances) {
    double[] times = Arrays.stream(wholeTimes).asDoubleStream().toArray();
    double[] fitted = values.clone();
    double[] bends = new double[times.length];
    DoubleUnaryOperator excess =
        logStiffness ->
            Math.log(
                1e-300
                    + penalise(times, values, tolerances, Math.exp(logStiffness), fitted, bends)
                        / times.length);
    double unit = -2 * Math.log(Arrays.stream(tolerances).min().orElseThrow());
    // If even the stiffest curve is near enough, it is the answer.
    if (times.length > 2 && excess.applyAsDouble(unit + STIFFNESS_RANGE / 2) > 0) {
      excess.applyAsDouble(
          new BrentSolver(1e-6)
              .solve(
                  200, excess::applyAsDouble, unit - STIFFNESS_RANGE, unit + STIFFNESS_RANGE / 2));
    }
    return evaluate(new CubicSpline(times, fitted, bends));
  }

  /**
   * Fits at one stiffness, by a banded Cholesky factorisation. Returns the sum of squared
   * residuals.
   */
  private static double penalise(
      double[] times,
      double[] values,
      double[] tolerances,
      double stiffness,
      double[] fitted,
      double[] bends) {
    int last = times.length - 1;
    // Entry i is for the step before knot i, and is 0 where there is none.
    double[] inverse = new double[last + 3];
    double[] give = new double[last + 3];
    Arrays.setAll(inverse, i -> i == 0 || i > last ? 0 : 1.0 / (times[i] - times[i - 1]));
    Arrays.setAll(give, i -> i > last ? 0 : stiffness * tolerances[i] * tolerances[i]);
    double[] pivot = new double[last + 1];
    double[] next = new double[last + 1];
    double[] afterNext = new double[last + 1];
    for (int i = 1; i < last; i++) {
      double own = -inverse[i] - inverse[i + 1];
      int twoBack = Math.max(0, i - 2);
      pivot[i] =
          (times[i + 1] - times[i - 1]) / 3.0
              + give[i - 1] * inverse[i] * inverse[i]
              + give[i] * own * own
              + give[i + 1] * inverse[i + 1] * inverse[i + 1]
              - next[i - 1] * next[i - 1] * pivot[i - 1]
              - afterNext[twoBack] * afterNext[twoBack] * pivot[twoBack];
      next[i] =
          ((times[i + 1] - times[i]) / 6.0
                  + inverse[i + 1]
                      * (give[i] * own - give[i + 1] * (inverse[i + 1] + inverse[i + 2]))
                  - afterNext[i - 1] * next[i - 1] * pivot[i - 1])
              / pivot[i];
      afterNext[i] = give[i + 1] * inverse[i + 1] * inverse[i + 2] / pivot[i];
      bends[i] =
          CubicSpline.turn(times, values, i)
              - next[i - 1] * bends[i - 1]
              - afterNext[twoBack] * bends[twoBack];
    }
    for (int i = last - 1; i > 0; i--) {
      bends[i] =
          bends[i] / pivot[i]
              - next[i] * bends[i + 1]
              - afterNext[i] * bends[Math.min(last, i + 2)];
    }
    double squares = 0;
    for (int i = 0; i <= last; i++) {
      double residual =
          give[i]
              * (inverse[i + 1] * (bends[Math.min(last, i + 1)] - bends[i])
                  - inverse[i] * (bends[i] - bends[Math.max(0, i - 1)]));
      fitted[i] = values[i] - residual;
      squares += residual * residual / (tolerances[i] * tolerances[i]);
    }
    return squares;
  }

  private static double[] evaluate(CubicSpline spline) {
    double[] times = spline.times();
    return IntStream.rangeClosed((int) times[0], (int) times[times.length - 1])
        .mapToDouble(spline::at)
        .toArray();
  }
}
