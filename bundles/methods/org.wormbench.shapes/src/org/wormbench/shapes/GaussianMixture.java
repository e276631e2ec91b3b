package org.wormbench.shapes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.api.Progress;

/** A mixture of Gaussians with full covariances, fitted by expectation-maximisation. */
public final class GaussianMixture {
  private static final int MAX_ROUNDS = 30;

  /** The fit has settled when a round gains less than this log-likelihood a point. */
  private static final double SETTLED = 0.02;

  private final List<Gaussian> components;
  private final double logLikelihood;

  private GaussianMixture(List<Gaussian> components, double logLikelihood) {
    this.components = components;
    this.logLikelihood = logLikelihood;
  }

  /** Doubles the number of components until Akaike's criterion stops falling, or up to a limit. */
  public static GaussianMixture bestByAic(
      double[][] points, int least, int most, long seed, Progress progress) {
    GaussianMixture best = fit(points, least, seed, progress);
    for (int size = 2 * least; size <= most; size *= 2) {
      GaussianMixture larger = fit(points, size, seed, progress);
      if (larger.aic() >= best.aic()) {
        break;
      }
      best = larger;
    }
    return best;
  }

  /** Fits from a k-means++ start. A component that loses all its points is dropped. */
  public static GaussianMixture fit(double[][] points, int size, long seed, Progress progress) {
    int[] nearest = seedClusters(points, size, new SplittableRandom(seed));
    float[][] shares = new float[points.length][size];
    for (int n = 0; n < points.length; n++) {
      shares[n][nearest[n]] = 1;
    }
    GaussianMixture fit = new GaussianMixture(List.of(), Double.NEGATIVE_INFINITY);
    double gain = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS && gain > SETTLED * points.length; round++) {
      progress.checkCancelled();
      List<Gaussian> components =
          IntStream.range(0, round == 0 ? size : fit.size())
              .parallel()
              .mapToObj(k -> Gaussian.estimate(points, n -> shares[n][k]))
              .flatMap(Optional::stream)
              .toList();
      double[] each =
          IntStream.range(0, points.length)
              .parallel()
              .mapToDouble(n -> share(points[n], components, shares[n]))
              .toArray();
      double total = Arrays.stream(each).sum();
      gain = total - fit.logLikelihood;
      fit = new GaussianMixture(components, total);
    }
    return fit;
  }

  /**
   * Each point's nearest centre, where centres are drawn by their squared distance from the rest.
   */
  private static int[] seedClusters(double[][] points, int size, RandomGenerator random) {
    int[] nearest = new int[points.length];
    double[] squares = new double[points.length];
    Arrays.fill(squares, 1e30);
    for (int k = 0; k < size; k++) {
      double[] centre =
          points[
              pick(
                  squares.length,
                  n -> squares[n],
                  Arrays.stream(squares).sum() * random.nextDouble())];
      for (int n = 0; n < points.length; n++) {
        double distance = MathArrays.distance(points[n], centre);
        if (distance * distance < squares[n]) {
          squares[n] = distance * distance;
          nearest[n] = k;
        }
      }
    }
    return nearest;
  }

  /** The index at which a running sum of weights passes a value. */
  private static int pick(int count, IntToDoubleFunction weight, double value) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += weight.applyAsDouble(i);
      if (sum > value) {
        return i;
      }
    }
    return count - 1;
  }

  /** The E step for one point: fills in each component's share, and returns its log-likelihood. */
  private static double share(double[] point, List<Gaussian> components, float[] shares) {
    double[] logs = new double[components.size()];
    Arrays.setAll(logs, k -> components.get(k).logJoint(point));
    double highest = Arrays.stream(logs).max().orElseThrow();
    double sum = 0;
    for (int k = 0; k < logs.length; k++) {
      logs[k] = logs[k] < highest - 20 ? 0 : Math.exp(logs[k] - highest);
      sum += logs[k];
    }
    for (int k = 0; k < logs.length; k++) {
      shares[k] = (float) (logs[k] / sum);
    }
    return highest + Math.log(sum);
  }

  /** The number of components. */
  public int size() {
    return components.size();
  }

  /** Akaike's information criterion: lower is better. */
  public double aic() {
    int dimensions = components.get(0).mean.length;
    return 2 * (size() * (1 + dimensions + dimensions * (dimensions + 1) / 2.0) - 1)
        - 2 * logLikelihood;
  }

  /** Draws a point. */
  public double[] sample(RandomGenerator random) {
    return components
        .get(pick(size(), k -> components.get(k).weight, random.nextDouble()))
        .sample(random);
  }
}
