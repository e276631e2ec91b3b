package org.wormbench.behavior;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.StatisticalSummary;
import org.apache.commons.math3.stat.inference.TTest;

/**
 * One group against the control on one measure, with each worm as one value.
 *
 * @param margin half the width of the 95% interval of the difference in means
 * @param p by Welch's t-test, two-sided; NaN if a group has under two worms or nothing varies
 * @param adjustedP the same after Holm's correction for all the comparisons of the analysis
 */
public record GroupComparison(
    MeasureValues measure,
    String group,
    String control,
    StatisticalSummary own,
    StatisticalSummary controls,
    double margin,
    double p,
    double adjustedP) {
  /** Every group against the first, on each measure that both have. */
  public static List<GroupComparison> all(BehaviorAnalysis analysis, List<MeasureValues> measures) {
    List<String> groups = analysis.groups();
    List<GroupComparison> tests = new ArrayList<>();
    for (MeasureValues measure : measures) {
      for (int i = 1; i < groups.size() && measure.column().compared(); i++) {
        StatisticalSummary own = new DescriptiveStatistics(measure.among(analysis, groups.get(i)));
        StatisticalSummary controls =
            new DescriptiveStatistics(measure.among(analysis, groups.get(0)));
        if (own.getN() > 0 && controls.getN() > 0) {
          tests.add(welch(measure, groups.get(i), groups.get(0), own, controls));
        }
      }
    }
    double[] ascending =
        tests.stream().mapToDouble(GroupComparison::p).filter(Double::isFinite).sorted().toArray();
    return tests.stream()
        .map(
            test ->
                new GroupComparison(
                    test.measure,
                    test.group,
                    test.control,
                    test.own,
                    test.controls,
                    test.margin,
                    test.p,
                    holm(test.p, ascending)))
        .toList();
  }

  private static GroupComparison welch(
      MeasureValues measure,
      String group,
      String control,
      StatisticalSummary own,
      StatisticalSummary controls) {
    double one = own.getVariance() / own.getN();
    double other = controls.getVariance() / controls.getN();
    double margin = Double.NaN;
    double p = Double.NaN;
    if (Math.min(own.getN(), controls.getN()) >= 2 && one + other > 0) {
      double freedom =
          Math.pow(one + other, 2)
              / (one * one / (own.getN() - 1) + other * other / (controls.getN() - 1));
      margin =
          new TDistribution(freedom).inverseCumulativeProbability(0.975) * Math.sqrt(one + other);
      p = new TTest().tTest(own, controls);
    }
    return new GroupComparison(measure, group, control, own, controls, margin, p, Double.NaN);
  }

  private static double holm(double p, double[] ascending) {
    return IntStream.range(0, ascending.length)
        .filter(rank -> ascending[rank] <= p)
        .mapToDouble(rank -> Math.min(1, (ascending.length - rank) * ascending[rank]))
        .max()
        .orElse(Double.NaN);
  }

  /** The group's mean less the control's. */
  public double difference() {
    return own.getMean() - controls.getMean();
  }
}
