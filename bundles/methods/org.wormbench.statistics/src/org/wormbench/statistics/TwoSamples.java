package org.wormbench.statistics;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.apache.commons.math3.util.MathArrays;

/**
 * The parametric tests and the effect sizes of one sample against a control. What the samples
 * cannot give is NaN.
 */
public record TwoSamples(double[] own, double[] control) {
  /** A spread below this share of the mean is rounding. */
  private static final double ROUNDING = 1e-12;

  /** Whether each has two values, and something varies within them. */
  public boolean canBeTested() {
    return Math.min(own.length, control.length) >= 2
        && Math.sqrt(pooledVariance())
            > ROUNDING * (Math.abs(StatUtils.mean(own)) + Math.abs(StatUtils.mean(control)));
  }

  private double difference() {
    return StatUtils.mean(own) - StatUtils.mean(control);
  }

  private int size() {
    return own.length + control.length;
  }

  private double pooledVariance() {
    return ((own.length - 1) * StatUtils.variance(own)
            + (control.length - 1) * StatUtils.variance(control))
        / (size() - 2);
  }

  /** The two-sided p of Welch's t-test. */
  public double welchP() {
    return canBeTested() ? new TTest().tTest(own, control) : Double.NaN;
  }

  /** The two-sided p of Student's t-test. */
  public double studentP() {
    return canBeTested() ? new TTest().homoscedasticTTest(own, control) : Double.NaN;
  }

  /** The difference of the means, with Welch's interval. */
  public Interval welchDifference() {
    return welch(difference(), own, control);
  }

  private Interval welch(double value, double[] one, double[] other) {
    double first = StatUtils.variance(one) / one.length;
    double second = StatUtils.variance(other) / other.length;
    return Interval.byT(
        value,
        canBeTested() ? Math.sqrt(first + second) : 0,
        Math.pow(first + second, 2)
            / (first * first / (one.length - 1) + second * second / (other.length - 1)));
  }

  /** The same with the interval of a pooled variance. */
  public Interval studentDifference() {
    return Interval.byT(
        difference(),
        canBeTested() ? Math.sqrt(pooledVariance() * size() / own.length / control.length) : 0,
        size() - 2);
  }

  /** The difference in pooled standard deviations. */
  public double cohensD() {
    return canBeTested() ? difference() / Math.sqrt(pooledVariance()) : Double.NaN;
  }

  /** The same without the bias of small samples, with its normal interval. */
  public Interval hedgesG() {
    double size = size();
    double value = cohensD() * (1 - 3 / (4 * size - 9));
    double margin =
        Interval.Z
            * Math.sqrt(size / own.length / control.length + value * value / 2 / (size - 3.94));
    return new Interval(value, value - margin, value + margin);
  }

  /**
   * How much more often a value lies above one of the control's than below, with Brunner and
   * Munzel's interval.
   */
  public Interval cliffsDelta() {
    double[] ranks = RankTests.ranks(MathArrays.concatenate(own, control));
    double[] above =
        MathArrays.scale(
            1.0 / control.length,
            MathArrays.ebeSubtract(Arrays.copyOf(ranks, own.length), RankTests.ranks(own)));
    double[] below =
        MathArrays.scale(
            1.0 / own.length,
            MathArrays.ebeSubtract(
                Arrays.copyOfRange(ranks, own.length, size()), RankTests.ranks(control)));
    return welch(StatUtils.mean(above), above, below)
        .map(share -> Math.max(-1, Math.min(1, 2 * share - 1)));
  }
}
