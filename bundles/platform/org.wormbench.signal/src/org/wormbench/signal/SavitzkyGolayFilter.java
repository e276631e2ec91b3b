package org.wormbench.signal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A Savitzky-Golay filter, which treats the ends of a series as SciPy's does. Threads may share
 * one.
 */
public final class SavitzkyGolayFilter {
  private final int window;
  private final int order;
  private final Map<Integer, double[][]> filters = new ConcurrentHashMap<>();

  /** Takes the number of values to fit at a time, which is made odd, and the polynomial's order. */
  public SavitzkyGolayFilter(int window, int order) {
    this.window = window | 1;
    this.order = order;
  }

  /** The matrix that projects so many values on the polynomials. */
  private double[][] filter(int size) {
    int terms = Math.min(size, order + 1);
    RealMatrix powers = MatrixUtils.createRealMatrix(size, terms);
    for (int i = 0; i < size * terms; i++) {
      powers.setEntry(
          i % size, i / size, Math.pow(2.0 * (i % size) / size - 1, Math.floorDiv(i, size)));
    }
    RealMatrix basis = new QRDecomposition(powers).getQ().getSubMatrix(0, size - 1, 0, terms - 1);
    return basis.multiply(basis.transpose()).getData();
  }

  /** Smooths evenly spaced values. Fewer than a window's are fitted all at once. */
  public double[] of(double[] values) {
    double[][] filter = filters.computeIfAbsent(Math.min(values.length, window), this::filter);
    double[] smooth = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      int first = Math.max(0, Math.min(values.length - filter.length, i - filter.length / 2));
      for (int k = 0; k < filter.length; k++) {
        smooth[i] += filter[i - first][k] * values[first + k];
      }
    }
    return smooth;
  }
}
