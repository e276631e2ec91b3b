package org.wormbench.statistics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.ranking.TiesStrategy;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;

/** Tests on ranks, with corrections for ties, which those of Commons Math lack. */
public final class RankTests {
  /** Without ties, p is exact if a sample is no larger than this. */
  private static final int MOST_EXACT = 8;

  private RankTests() {}

  static double[] ranks(double[] values) {
    // Adding 0 makes -0 tie with 0.
    return new NaturalRanking(TiesStrategy.AVERAGE)
        .rank(Arrays.stream(values).map(value -> value + 0.0).toArray());
  }

  /**
   * The two-sided p of the Mann-Whitney test; NaN if a sample has under two values, or all are
   * equal.
   */
  public static double mannWhitneyP(double[] own, double[] control) {
    double[] ranks = ranks(MathArrays.concatenate(own, control));
    double spread = StatUtils.variance(ranks);
    if (Math.min(own.length, control.length) < 2 || spread == 0) {
      return Double.NaN;
    }
    double pairs = (double) own.length * control.length;
    double excess =
        Math.abs(
            StatUtils.sum(ranks, 0, own.length) - own.length * (own.length + 1.0) / 2 - pairs / 2);
    if (Math.min(own.length, control.length) <= MOST_EXACT
        && Arrays.stream(ranks).distinct().count() == ranks.length) {
      return Math.min(
          1,
          2
              * exactTail(
                  Math.min(own.length, control.length),
                  Math.max(own.length, control.length),
                  (int) (pairs / 2 - excess)));
    }
    return Math.min(1, Erf.erfc((excess - 0.5) / Math.sqrt(2 * pairs * spread / ranks.length)));
  }

  /** The chance of a U up to some value, from the coefficients of the Gaussian binomial. */
  private static double exactTail(int fewer, int more, int statistic) {
    double[] ways = new double[statistic + 1];
    ways[0] = 1;
    for (int i = 1; i <= fewer; i++) {
      for (int sum = statistic; sum >= more + i; sum--) {
        ways[sum] -= ways[sum - more - i];
      }
      for (int sum = i; sum <= statistic; sum++) {
        ways[sum] += ways[sum - i];
      }
    }
    return StatUtils.sum(ways) / CombinatoricsUtils.binomialCoefficientDouble(fewer + more, fewer);
  }

  /** The p of the Kruskal-Wallis test; NaN if all values are equal. */
  static double kruskalWallisP(List<double[]> samples) {
    double[] ranks = ranks(samples.stream().flatMapToDouble(Arrays::stream).toArray());
    double between = 0;
    int first = 0;
    for (double[] sample : samples) {
      between +=
          sample.length
              * Math.pow(StatUtils.mean(ranks, first, sample.length) - (ranks.length + 1) / 2.0, 2);
      first += sample.length;
    }
    return Gamma.regularizedGammaQ(
        (samples.size() - 1) / 2.0, between / StatUtils.variance(ranks) / 2);
  }
}
