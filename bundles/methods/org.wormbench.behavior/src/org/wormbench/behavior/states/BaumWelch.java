package org.wormbench.behavior.states;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.api.Progress;
import org.wormbench.imaging.Quantiles;

/** Fits a hidden Markov model to several sequences at once, by expectation-maximisation. */
public final class BaumWelch {
  private static final int MAX_ROUNDS = 200;

  /** The fit ends when a round gains less log-likelihood than this for each observation. */
  private static final double TOLERANCE = 1e-7;

  /**
   * A variance floor, as a share of the total, which keeps a state from collapsing onto a still
   * worm.
   */
  private static final double LEAST_VARIANCE = 1e-3;

  /** Added to every count, so that nothing is ever impossible. */
  private static final double PRIOR_COUNT = 1e-3;

  /**
   * The fit starts once from each of these splits of the first feature, and the best end is kept.
   */
  private static final List<Double> SPLITS = List.of(0.5, 0.1, 0.9);

  private final List<double[][]> sequences;
  private final List<double[]> seen;
  private final double[] wholeVariances;

  /** A model, and the log-likelihood of the sequences under it. */
  public record Fit(HiddenMarkovModel model, double logLikelihood) {}

  /** Takes sequences with at least two observations between them. */
  public BaumWelch(List<double[][]> sequences) {
    this.sequences = sequences;
    seen =
        sequences.stream()
            .flatMap(Arrays::stream)
            .filter(row -> !HiddenMarkovModel.isMissing(row))
            .toList();
    wholeVariances =
        IntStream.range(0, seen.get(0).length)
            .mapToDouble(k -> Math.max(1e-24, StatUtils.populationVariance(feature(k))))
            .toArray();
  }

  private double[] feature(int index) {
    return seen.stream().mapToDouble(row -> row[index]).toArray();
  }

  /** The log-likelihood under a single Gaussian. */
  double logLikelihoodOfOneState() {
    return -seen.size()
        / 2.0
        * Arrays.stream(wholeVariances).map(variance -> 1 + Math.log(2 * Math.PI * variance)).sum();
  }

  /** The best model with two states. */
  public Fit twoStates(Progress progress) {
    return SPLITS.stream()
        .map(share -> climb(split(Quantiles.of(feature(0), share)), progress))
        .max(Comparator.comparingDouble(Fit::logLikelihood))
        .orElseThrow();
  }

  /**
   * The model of states that are told apart by a threshold on the first feature, and seldom switch.
   */
  private HiddenMarkovModel split(double threshold) {
    return maximise(sequences.stream().map(sequence -> splitAt(sequence, threshold)).toList());
  }

  private static HiddenMarkovModel.Posterior splitAt(double[][] sequence, double threshold) {
    return new HiddenMarkovModel.Posterior(
        0,
        Stream.of(sequence)
            .map(row -> row[0] > threshold ? new double[] {0, 1} : new double[] {1, 0})
            .toArray(double[][]::new),
        new double[][] {{9, 1}, {1, 9}});
  }

  private Fit climb(HiddenMarkovModel from, Progress progress) {
    HiddenMarkovModel model = from;
    double before = Double.NEGATIVE_INFINITY;
    for (int round = 0; ; round++) {
      progress.checkCancelled();
      List<HiddenMarkovModel.Posterior> posteriors =
          sequences.stream().map(model::posterior).toList();
      double now =
          posteriors.stream().mapToDouble(HiddenMarkovModel.Posterior::logLikelihood).sum();
      if (round == MAX_ROUNDS || now - before < TOLERANCE * seen.size()) {
        return new Fit(model, now);
      }
      before = now;
      model = maximise(posteriors);
    }
  }

  private HiddenMarkovModel maximise(List<HiddenMarkovModel.Posterior> posteriors) {
    double[][] transitions = new double[2][];
    double[][] means = new double[2][wholeVariances.length];
    double[][] variances = new double[2][wholeVariances.length];
    for (int state = 0; state < 2; state++) {
      int own = state;
      transitions[state] =
          shares(to -> posteriors.stream().mapToDouble(each -> each.switches()[own][to]).sum());
      double[] weights =
          IntStream.range(0, sequences.size())
              .boxed()
              .flatMapToDouble(
                  s ->
                      IntStream.range(0, sequences.get(s).length)
                          .filter(t -> !HiddenMarkovModel.isMissing(sequences.get(s)[t]))
                          .mapToDouble(t -> posteriors.get(s).states()[t][own] + 1e-12))
              .toArray();
      for (int k = 0; k < wholeVariances.length; k++) {
        double[] values = feature(k);
        means[state][k] = new Mean().evaluate(values, weights);
        variances[state][k] =
            Math.max(
                LEAST_VARIANCE * wholeVariances[k],
                new Variance(false).evaluate(values, weights, means[state][k]));
      }
    }
    return new HiddenMarkovModel(
        shares(state -> posteriors.stream().mapToDouble(each -> each.states()[0][state]).sum()),
        transitions,
        means,
        variances);
  }

  private static double[] shares(IntToDoubleFunction count) {
    return MathArrays.normalizeArray(
        new double[] {count.applyAsDouble(0) + PRIOR_COUNT, count.applyAsDouble(1) + PRIOR_COUNT},
        1);
  }
}
