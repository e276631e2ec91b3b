package org.wormbench.statistics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.OneWayAnova;

/**
 * Whether any of several groups differs.
 *
 * @param etaSquared the share of the variance that lies between the groups
 */
public record OneWayTest(double anovaP, double kruskalWallisP, double etaSquared) {
  /** Takes two samples or more, each of two values or more. */
  public static OneWayTest of(List<double[]> samples) {
    double[] all = samples.stream().flatMapToDouble(Arrays::stream).toArray();
    double within =
        samples.stream()
            .mapToDouble(sample -> (sample.length - 1) * StatUtils.variance(sample))
            .sum();
    return new OneWayTest(
        within > 0 ? new OneWayAnova().anovaPValue(samples) : Double.NaN,
        RankTests.kruskalWallisP(samples),
        1 - within / ((all.length - 1) * StatUtils.variance(all)));
  }
}
