package org.wormbench.statistics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** An estimate with its 95% interval. What is not known is NaN. */
public record Interval(double value, double low, double high) {
  /** Nothing is known. */
  public static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN, Double.NaN);

  /** The 97.5th percentile of the normal distribution. */
  static final double Z = 1.959963984540054;

  /**
   * An estimate with a standard error that has so many degrees of freedom. It has no interval
   * without both.
   */
  public static Interval byT(double value, double error, double freedom) {
    double margin =
        freedom > 0 && error > 0
            ? error * new TDistribution(null, freedom).inverseCumulativeProbability(0.975)
            : Double.NaN;
    return new Interval(value, value - margin, value + margin);
  }

  /** The mean of some values, by Student's t. */
  public static Interval ofMean(double[] values) {
    return byT(
        StatUtils.mean(values),
        Math.sqrt(StatUtils.variance(values) / values.length),
        values.length - 1);
  }

  /** A share, with Wilson's score interval. */
  public static Interval ofShare(long part, long whole) {
    double share = part / (double) whole;
    double weight = Z * Z / whole;
    double centre = (share + weight / 2) / (1 + weight);
    double margin =
        Z * Math.sqrt(share * (1 - share) / whole + weight / (4.0 * whole)) / (1 + weight);
    return new Interval(share, Math.max(0, centre - margin), Math.min(1, centre + margin));
  }

  /** The same on another scale, by a rising function. */
  public Interval map(DoubleUnaryOperator scale) {
    return new Interval(
        scale.applyAsDouble(value), scale.applyAsDouble(low), scale.applyAsDouble(high));
  }
}
