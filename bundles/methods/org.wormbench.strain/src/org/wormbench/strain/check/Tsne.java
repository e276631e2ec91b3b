package org.wormbench.strain.check;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.api.Progress;
import org.wormbench.strain.learn.StrainScores;

/** The exact t-SNE of van der Maaten and Hinton 2008, in two dimensions. */
public final class Tsne {
  private static final int STEPS = 600;
  private static final int EARLY_STEPS = 150;
  private static final double EXAGGERATION = 4;
  private static final double MOST_PERPLEXITY = 30;

  private Tsne() {}

  /** An x and a y for each of some points. */
  public static double[][] of(List<double[]> points, Progress progress) {
    int count = points.size();
    double perplexity = Math.min(MOST_PERPLEXITY, Math.max(1.5, (count - 1) / 3.0));
    double[][] likeness =
        IntStream.range(0, count)
            .mapToObj(own -> neighbours(points, own, perplexity))
            .toArray(double[][]::new);
    SplittableRandom random = new SplittableRandom(1);
    double[][] places = new double[count][];
    Arrays.setAll(
        places, i -> new double[] {0.01 * random.nextGaussian(), 0.01 * random.nextGaussian()});
    double[][] speeds = new double[count][2];
    for (int step = 0; count > 1 && step < STEPS; step++) {
      progress.checkCancelled();
      boolean early = step < EARLY_STEPS;
      double[][] gradient = gradient(places, likeness, early ? EXAGGERATION : 1);
      for (int i = 0; i < 2 * count; i++) {
        speeds[i / 2][i % 2] =
            (early ? 0.5 : 0.8) * speeds[i / 2][i % 2]
                - count / EXAGGERATION * gradient[i / 2][i % 2];
        places[i / 2][i % 2] += speeds[i / 2][i % 2];
      }
    }
    return places;
  }

  /**
   * t-SNE's conditional neighbour probabilities, under a Gaussian whose width gives a perplexity.
   */
  private static double[] neighbours(List<double[]> points, int own, double perplexity) {
    double[] squares =
        points.stream()
            .mapToDouble(other -> Math.pow(MathArrays.distance(points.get(own), other), 2))
            .toArray();
    squares[own] = 1e30;
    double low = -30;
    double high = 30;
    double[] shares = squares;
    while (high - low > 1e-3) {
      double middle = (low + high) / 2;
      shares = StrainScores.probabilities(MathArrays.scale(-Math.exp(middle), squares));
      if (DoubleStream.of(shares)
              .filter(share -> share > 0)
              .map(share -> -share * Math.log(share))
              .sum()
          > Math.log(perplexity)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return shares;
  }

  private static double[][] gradient(double[][] places, double[][] likeness, double exaggeration) {
    double[][] pull = new double[places.length][2];
    double[][] push = new double[places.length][2];
    double total = 0;
    for (int i = 0; i < places.length; i++) {
      for (int k = 0; k < places.length; k++) {
        double dx = places[i][0] - places[k][0];
        double dy = places[i][1] - places[k][1];
        double near = i == k ? 0 : 1 / (1 + dx * dx + dy * dy);
        double tie = exaggeration * (likeness[i][k] + likeness[k][i]) / (2 * places.length) * near;
        total += near;
        pull[i][0] += tie * dx;
        pull[i][1] += tie * dy;
        push[i][0] += near * near * dx;
        push[i][1] += near * near * dy;
      }
    }
    for (int i = 0; i < 2 * places.length; i++) {
      pull[i / 2][i % 2] -= push[i / 2][i % 2] / total;
    }
    return pull;
  }
}
