package org.wormbench.detection.assay;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;

/**
 * The two-sample test, two-sided.
 *
 * @param distance the greatest gap between the two cumulative distributions; NaN if a sample has
 *     under two values
 * @param p exact for small samples, and on the safe side where values are tied
 */
public record KolmogorovSmirnov(int count, int otherCount, double distance, double p) {
  private static final int EXACT_PRODUCT = 10_000;

  /** Compares two samples, without their NaNs. */
  public static KolmogorovSmirnov of(double[] some, double[] others) {
    double[] one = DoubleStream.of(some).filter(Double::isFinite).toArray();
    double[] other = DoubleStream.of(others).filter(Double::isFinite).toArray();
    if (Math.min(one.length, other.length) < 2) {
      return new KolmogorovSmirnov(one.length, other.length, Double.NaN, Double.NaN);
    }
    KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
    double distance = test.kolmogorovSmirnovStatistic(one, other);
    // The library's own choice breaks ties at random.
    double p =
        distance == 0
            ? 1
            : (long) one.length * other.length < EXACT_PRODUCT
                ? test.exactP(distance, one.length, other.length, false)
                : test.approximateP(distance, one.length, other.length);
    return new KolmogorovSmirnov(one.length, other.length, distance, Math.max(0, Math.min(1, p)));
  }
}
