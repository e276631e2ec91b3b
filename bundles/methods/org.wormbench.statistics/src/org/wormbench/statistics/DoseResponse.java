package org.wormbench.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.MultivariateJacobianFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.util.Pair;

/**
 * A four-parameter logistic curve in the logarithm of the dose, fitted by least squares. Its
 * numbers are NaN if there is an objection.
 *
 * @param start the response without the drug
 * @param end that at a saturating dose
 * @param objection why the data give no EC50, as a sentence; empty if they give one
 */
public record DoseResponse(
    Interval ec50, double hillSlope, double start, double end, String objection) {
  private static final int PARAMETERS = 4;
  private static final int STARTS = 7;
  private static final int MAX_STEPS = 500;
  private static final double SIGNIFICANT = 0.05;

  /** An interval of the EC50 that spans more than this factor says nothing. */
  private static final double WIDEST = 1000;

  private static final String UNSETTLED =
      "The doses do not pin down the middle of a curve. If the measure depends on them, add doses on its slope and its plateaus.";

  /** No curve, for a reason. */
  public static DoseResponse refused(String objection) {
    return new DoseResponse(Interval.UNKNOWN, Double.NaN, Double.NaN, Double.NaN, objection);
  }

  /** Fits the responses at some doses, which may be 0. */
  public static DoseResponse fit(double[] doses, double[] responses) {
    if (Arrays.stream(doses).distinct().count() < PARAMETERS || doses.length <= PARAMETERS + 1) {
      return refused("A curve needs four doses and six replicates.");
    }
    double mean = StatUtils.mean(responses);
    double spread = Math.sqrt(StatUtils.variance(responses));
    double[] standard =
        Arrays.stream(responses).map(response -> (response - mean) / spread).toArray();
    DoubleSummaryStatistics range =
        Arrays.stream(doses).filter(dose -> dose > 0).map(Math::log).summaryStatistics();
    Optional<LeastSquaresOptimizer.Optimum> best =
        IntStream.range(0, spread > 0 ? STARTS : 0)
            .mapToObj(
                i ->
                    climb(
                        doses,
                        standard,
                        range.getMin() + (range.getMax() - range.getMin()) * i / (STARTS - 1)))
            .flatMap(Optional::stream)
            .min(Comparator.comparingDouble(LeastSquaresOptimizer.Optimum::getCost));
    int freedom = doses.length - PARAMETERS;
    double variance =
        best.map(found -> found.getCost() * found.getCost() / freedom).orElse(Double.NaN);
    double gain = (doses.length - 1 - variance * freedom) / (PARAMETERS - 1) / variance;
    if (best.isEmpty()
        || new FDistribution(null, PARAMETERS - 1, freedom)
                .cumulativeProbability(Math.min(gain, 1e12))
            < 1 - SIGNIFICANT) {
      return refused(
          best.isEmpty() && spread > 0 ? UNSETTLED : "No curve fits better than a level line.");
    }
    double[] found = best.get().getPoint().toArray();
    Interval ec50 =
        Interval.byT(found[2], Math.max(1e-12, error(best.get(), variance)), freedom)
            .map(Math::exp);
    if (found[2] < range.getMin()
        || found[2] > range.getMax()
        || !(ec50.high() < WIDEST * ec50.low())) {
      return refused(UNSETTLED);
    }
    return new DoseResponse(
        ec50, Math.exp(found[3]), mean + spread * found[0], mean + spread * found[1], "");
  }

  private static double error(LeastSquaresOptimizer.Optimum found, double variance) {
    try {
      return Math.sqrt(variance * found.getCovariances(1e-14).getEntry(2, 2));
    } catch (SingularMatrixException e) {
      return Double.NaN;
    }
  }

  /** The parameters are both plateaus, and the logarithms of the EC50 and of the slope. */
  private static Optional<LeastSquaresOptimizer.Optimum> climb(
      double[] doses, double[] responses, double logMiddle) {
    double rise = Math.signum(new SpearmansCorrelation().correlation(doses, responses));
    MultivariateJacobianFunction model =
        point -> {
          RealVector values = new ArrayRealVector(doses.length);
          RealMatrix slopes = MatrixUtils.createRealMatrix(doses.length, PARAMETERS);
          double height = point.getEntry(1) - point.getEntry(0);
          double hill = Math.exp(point.getEntry(3));
          for (int i = 0; i < doses.length; i++) {
            double logit =
                doses[i] > 0 ? hill * (Math.log(doses[i]) - point.getEntry(2)) : -Double.MAX_VALUE;
            double share = 1 / (1 + Math.exp(-logit));
            double steepness = height * share * (1 - share);
            values.setEntry(i, point.getEntry(0) + height * share);
            slopes.setRow(i, new double[] {1 - share, share, -steepness * hill, steepness * logit});
          }
          return new Pair<>(values, slopes);
        };
    try {
      return Optional.of(
              new LevenbergMarquardtOptimizer()
                  .optimize(
                      new LeastSquaresBuilder()
                          .model(model)
                          .target(responses)
                          .start(new double[] {-rise, rise, logMiddle, 0})
                          .maxEvaluations(MAX_STEPS)
                          .maxIterations(MAX_STEPS)
                          .build()))
          .filter(found -> Double.isFinite(found.getCost()));
    } catch (MathIllegalStateException e) {
      return Optional.empty();
    }
  }

  /** The fitted response at a dose. */
  public double at(double dose) {
    return start + (end - start) / (1 + Math.pow(ec50.value() / dose, hillSlope));
  }
}
