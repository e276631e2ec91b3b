package org.wormbench.strain.learn;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.wormbench.api.Progress;
import org.wormbench.strain.maps.MotionFeatures;
import org.wormbench.strain.maps.PreparedRecording;

/**
 * The paper's baseline: a softmax on z-scored features. Every strain weighs the same, and the
 * weights have a normal prior.
 *
 * @param weights for each strain, one for each feature and then a bias
 */
public record FeatureSoftmax(double[] means, double[] spreads, double[][] weights) {
  private static final double MOST_Z = 4;
  private static final int STEPS = 600;

  /** Fits one, by Nesterov's accelerated descent. */
  public static FeatureSoftmax fit(StrainSamples labelled, Progress progress) {
    int count = MotionFeatures.NAMES.size();
    List<DescriptiveStatistics> columns =
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    new DescriptiveStatistics(
                        labelled.byStrain().stream()
                            .flatMap(List::stream)
                            .mapToDouble(own -> own.features()[k])
                            .filter(Double::isFinite)
                            .toArray()))
            .toList();
    FeatureSoftmax fitted =
        new FeatureSoftmax(
            columns.stream()
                .mapToDouble(column -> column.getN() > 0 ? column.getMean() : 0)
                .toArray(),
            columns.stream()
                .mapToDouble(
                    column ->
                        column.getStandardDeviation() > 1e-6 ? column.getStandardDeviation() : 1)
                .toArray(),
            new double[labelled.strains()][count + 1]);
    fitted.descend(
        labelled.byStrain().stream().map(own -> own.stream().map(fitted::input).toList()).toList(),
        progress);
    return fitted;
  }

  private void descend(List<List<double[]>> inputs, Progress progress) {
    double prior = 1.0 / inputs.stream().mapToInt(List::size).sum();
    double step =
        1
            / (prior
                + inputs.stream()
                        .flatMap(List::stream)
                        .mapToDouble(StatUtils::sumSq)
                        .max()
                        .orElseThrow()
                    / 2);
    double[][] last = new double[weights.length][means.length + 1];
    for (int round = 0; round < STEPS; round++) {
      progress.checkCancelled();
      double[][] gradient = gradient(inputs);
      for (int strain = 0; strain < weights.length; strain++) {
        for (int k = 0; k <= means.length; k++) {
          double next =
              weights[strain][k] - step * (gradient[strain][k] + prior * weights[strain][k]);
          weights[strain][k] = next + round / (round + 3.0) * (next - last[strain][k]);
          last[strain][k] = next;
        }
      }
    }
  }

  private double[][] gradient(List<List<double[]>> inputs) {
    double[][] gradient = new double[weights.length][means.length + 1];
    for (int truth = 0; truth < weights.length; truth++) {
      for (double[] input : inputs.get(truth)) {
        double[] errors = StrainScores.probabilities(apply(input));
        errors[truth]--;
        for (int strain = 0; strain < weights.length; strain++) {
          double share = errors[strain] / (weights.length * inputs.get(truth).size());
          for (int k = 0; k < input.length; k++) {
            gradient[strain][k] += share * input[k];
          }
        }
      }
    }
    return gradient;
  }

  /** A recording's z-scores; 0 for a feature that it does not show. */
  double[] standardised(PreparedRecording prepared) {
    return IntStream.range(0, means.length)
        .mapToDouble(k -> (prepared.features()[k] - means[k]) / spreads[k])
        .map(z -> Double.isNaN(z) ? 0 : z)
        .toArray();
  }

  private double[] input(PreparedRecording prepared) {
    return DoubleStream.concat(
            DoubleStream.of(standardised(prepared))
                .map(z -> Math.max(-MOST_Z, Math.min(MOST_Z, z))),
            DoubleStream.of(1))
        .toArray();
  }

  private double[] apply(double[] input) {
    return MatrixUtils.createRealMatrix(weights).operate(input);
  }

  /** A score for each strain. */
  public double[] scores(PreparedRecording prepared) {
    return apply(input(prepared));
  }
}
