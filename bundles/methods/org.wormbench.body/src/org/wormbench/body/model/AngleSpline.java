package org.wormbench.body.model;

import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.wormbench.api.geometry.Centerline;

/** The uniform cubic B-spline that gives the tangent angle along the body. */
final class AngleSpline {
  static final int COEFFICIENTS = 19;
  static final int SEGMENTS = Centerline.POINTS - 1;

  /** A cubic spline has four coefficients in play at any place. */
  static final int SUPPORT = 4;

  /** The first coefficient in play at the middle of each segment, and the weights from there on. */
  static final int[] FIRST = new int[SEGMENTS];

  static final double[][] WEIGHTS = new double[SEGMENTS][];

  /** The quadratic forms in the coefficients that give the mean square of the angle. */
  static final double[][] ANGLE_FORM;

  /** The same for the curvature, in radians a body length. */
  static final double[][] CURVATURE_FORM;

  /** The same for the curvature's rate of change along the body. */
  static final double[][] KINK_FORM;

  private static final RealMatrix LEAST_SQUARES;

  static {
    RealMatrix basis = MatrixUtils.createRealMatrix(SEGMENTS, COEFFICIENTS);
    for (int segment = 0; segment < SEGMENTS; segment++) {
      double place = (segment + 0.5) / SEGMENTS * (COEFFICIENTS - 3);
      FIRST[segment] = (int) place;
      double u = place - FIRST[segment];
      WEIGHTS[segment] = new double[] {outer(1 - u), inner(u), inner(1 - u), outer(u)};
      for (int k = 0; k < SUPPORT; k++) {
        basis.setEntry(segment, FIRST[segment] + k, WEIGHTS[segment][k]);
      }
    }
    RealMatrix kinks = meanSquare(derivative(derivative(basis)));
    ANGLE_FORM = meanSquare(basis).getData();
    CURVATURE_FORM = meanSquare(derivative(basis)).getData();
    KINK_FORM = kinks.getData();
    // Slight smoothing regularises the end coefficients, which affect little of the body.
    LEAST_SQUARES =
        new LUDecomposition(meanSquare(basis).add(kinks.scalarMultiply(3e-7)))
            .getSolver()
            .solve(basis.transpose().scalarMultiply(1.0 / SEGMENTS));
  }

  private AngleSpline() {}

  private static double outer(double u) {
    return u * u * u / 6;
  }

  private static double inner(double u) {
    return (3 * u * u * u - 6 * u * u + 4) / 6;
  }

  private static RealMatrix derivative(RealMatrix values) {
    int last = values.getRowDimension() - 1;
    return values
        .getSubMatrix(1, last, 0, COEFFICIENTS - 1)
        .subtract(values.getSubMatrix(0, last - 1, 0, COEFFICIENTS - 1))
        .scalarMultiply(SEGMENTS);
  }

  private static RealMatrix meanSquare(RealMatrix values) {
    return values.transpose().multiply(values).scalarMultiply(1.0 / values.getRowDimension());
  }

  /** The angle of each segment. */
  static double[] angles(double[] coefficients) {
    double[] angles = new double[SEGMENTS];
    for (int segment = 0; segment < SEGMENTS; segment++) {
      for (int k = 0; k < SUPPORT; k++) {
        angles[segment] += WEIGHTS[segment][k] * coefficients[FIRST[segment] + k];
      }
    }
    return angles;
  }

  /** The coefficients that come nearest to these unwrapped angles. */
  static double[] coefficients(double[] angles) {
    return LEAST_SQUARES.operate(angles);
  }
}
