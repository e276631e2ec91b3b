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

  /** The number of values that are fitted at a time. */
  public int window() {
    return window;
  }

  /**
   * The weights of a window's values in the fit at one of them. The caller must not change them.
   */
  public double[] weights(int index) {
    return filters.computeIfAbsent(window, this::filter)[index];
  }

  /** Smooths evenly spaced values. Fewer than a window's are fitted all at once. */
  public double[] of(double[] values) {
    return of(values, 1);
  }

  /** Smooths each of {@code stride} series whose values come in turn. */
  public double[] of(double[] values, int stride) {
    int count = values.length / stride;
    double[][] filter = filters.computeIfAbsent(Math.min(count, window), this::filter);
    double[] smooth = new double[values.length];
    for (int i = 0; i < count; i++) {
      int first = Math.max(0, Math.min(count - filter.length, i - filter.length / 2));
      double[] weights = filter[i - first];
      for (int series = 0; series < stride; series++) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
          sum += weights[k] * values[stride * (first + k) + series];
        }
        smooth[stride * i + series] = sum;
      }
    }
    return smooth;
  }
}
