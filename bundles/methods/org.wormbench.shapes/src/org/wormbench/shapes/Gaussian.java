package org.wormbench.shapes;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** One component of a mixture. */
final class Gaussian {
  /** Added to each variance, so that a component cannot collapse onto a few repeated points. */
  private static final double FLOOR = 0.01;

  /** A point with less responsibility than this is left out of a component's estimate. */
  private static final double NEGLIGIBLE = 1e-6;

  final double weight;
  final double[] mean;

  /** The Cholesky factor of the covariance, and its inverse. */
  private final double[][] root;

  private final double[][] whitening;
  private final double logScale;

  private Gaussian(double weight, double[] mean, RealMatrix covariance) {
    this.weight = weight;
    this.mean = mean;
    RealMatrix lower = new CholeskyDecomposition(covariance, 1e-9, 0).getL();
    root = lower.getData();
    whitening = new LUDecomposition(lower).getSolver().getInverse().getData();
    logScale =
        Math.log(weight)
            - IntStream.range(0, mean.length)
                .mapToDouble(i -> Math.log(root[i][i] * Math.sqrt(2 * Math.PI)))
                .sum();
  }

  /** The M step: the component that has these shares of the points. Nothing if it has under one. */
  static Optional<Gaussian> estimate(double[][] points, IntToDoubleFunction share) {
    int size = points[0].length;
    double total = 0;
    double[] mean = new double[size];
    double[][] products = new double[size][size];
    for (int n = 0; n < points.length; n++) {
      double own = share.applyAsDouble(n);
      if (own > NEGLIGIBLE) {
        total += own;
        for (int i = 0; i < size; i++) {
          mean[i] += own * points[n][i];
          for (int j = 0; j <= i; j++) {
            products[i][j] += own * points[n][i] * points[n][j];
          }
        }
      }
    }
    if (total < 1) {
      return Optional.empty();
    }
    for (int i = 0; i < size; i++) {
      mean[i] /= total;
      for (int j = 0; j <= i; j++) {
        products[i][j] = products[i][j] / total - mean[i] * mean[j] + (i == j ? FLOOR : 0);
        products[j][i] = products[i][j];
      }
    }
    return Optional.of(
        new Gaussian(total / points.length, mean, MatrixUtils.createRealMatrix(products)));
  }

  /** The logarithm of its weight times its density. */
  double logJoint(double[] point) {
    double squares = 0;
    for (int i = 0; i < mean.length; i++) {
      double[] row = whitening[i];
      double sum = 0;
      for (int j = 0; j <= i; j++) {
        sum += row[j] * (point[j] - mean[j]);
      }
      squares += sum * sum;
    }
    return logScale - squares / 2;
  }

  double[] sample(RandomGenerator random) {
    double[] point = mean.clone();
    for (int j = 0; j < point.length; j++) {
      double normal = random.nextGaussian();
      for (int i = j; i < point.length; i++) {
        point[i] += root[i][j] * normal;
      }
    }
    return point;
  }
}
