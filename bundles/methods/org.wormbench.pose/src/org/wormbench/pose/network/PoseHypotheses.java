package org.wormbench.pose.network;

import java.util.Arrays;
import org.wormbench.api.geometry.Centerline;

/**
 * The network's output: several centerlines, each with the log-odds that it is the right one. Only
 * the nearest is trained toward the truth (winner takes all, Rupprecht et al. 2017), so where an
 * image could show two postures the network gives both, and not their mean.
 */
public final class PoseHypotheses {
  static final int COUNT = 6;
  private static final int POINTS = 25;

  /** The values of one hypothesis: x and y for each point, and then its log-odds. */
  private static final int STRIDE = 2 * POINTS + 1;

  /** The number of outputs. */
  public static final int OUTPUTS = COUNT * STRIDE;

  /** Coordinates are from the middle of the input, in units of this many pixels. */
  private static final double UNIT_PX = NetworkInput.SIDE / 2.0;

  /** An error of one radian in direction counts as much as one of this many units in place. */
  private static final double DIRECTION_WEIGHT = 0.25;

  /** The other hypotheses share this much of the gradient, so that none stops learning. */
  private static final double LOSERS_SHARE = 0.02;

  private static final double ODDS_WEIGHT = 0.02;

  private PoseHypotheses() {}

  /** The target for a line in the input's pixels. */
  public static float[] target(Centerline line) {
    Centerline even = line.resampled(POINTS);
    float[] target = new float[2 * POINTS];
    for (int i = 0; i < POINTS; i++) {
      target[2 * i] = (float) ((even.x(i) - NetworkInput.MIDDLE) / UNIT_PX);
      target[2 * i + 1] = (float) ((even.y(i) - NetworkInput.MIDDLE) / UNIT_PX);
    }
    return target;
  }

  /** One hypothesis, in pixels from the middle of the input. */
  static Centerline line(float[] output, int hypothesis) {
    return Centerline.of(
        POINTS,
        i -> UNIT_PX * output[hypothesis * STRIDE + 2 * i],
        i -> UNIT_PX * output[hypothesis * STRIDE + 2 * i + 1]);
  }

  /** How likely each hypothesis is. */
  static double[] probabilities(float[] output) {
    double[] shares = new double[COUNT];
    Arrays.setAll(shares, k -> output[(k + 1) * STRIDE - 1]);
    double highest = Arrays.stream(shares).max().orElseThrow();
    Arrays.setAll(shares, k -> Math.exp(shares[k] - highest));
    double sum = Arrays.stream(shares).sum();
    Arrays.setAll(shares, k -> shares[k] / sum);
    return shares;
  }

  /** The loss, which is the same whichever end of the target comes first. */
  public static double loss(float[] output, float[] target, float[] gradient) {
    double length = 0;
    for (int i = 2; i < target.length; i += 2) {
      length += Math.hypot(target[i] - target[i - 2], target[i + 1] - target[i - 1]);
    }
    double stepWeight = Math.pow(DIRECTION_WEIGHT * (POINTS - 1) / length, 2);
    double[] distances = new double[COUNT];
    double[][] slopes = new double[COUNT][];
    int winner = 0;
    for (int k = 0; k < COUNT; k++) {
      double[] forward = new double[target.length];
      double[] backward = new double[target.length];
      double one = distance(output, k, target, false, stepWeight, forward);
      double other = distance(output, k, target, true, stepWeight, backward);
      distances[k] = Math.min(one, other);
      slopes[k] = one <= other ? forward : backward;
      winner = distances[k] < distances[winner] ? k : winner;
    }
    double[] probabilities = probabilities(output);
    double loss = -ODDS_WEIGHT * Math.log(probabilities[winner] + 1e-30);
    for (int k = 0; k < COUNT; k++) {
      double weight = k == winner ? 1 - LOSERS_SHARE : LOSERS_SHARE / (COUNT - 1);
      loss += weight * distances[k];
      for (int i = 0; i < target.length; i++) {
        gradient[k * STRIDE + i] += (float) (weight * slopes[k][i] / (POINTS * distances[k]));
      }
      gradient[(k + 1) * STRIDE - 1] +=
          (float) (ODDS_WEIGHT * (probabilities[k] - (k == winner ? 1 : 0)));
    }
    return loss;
  }

  /**
   * The RMS error in place and direction. Fills {@code slope} with half that of the sum of squares.
   */
  private static double distance(
      float[] output,
      int hypothesis,
      float[] target,
      boolean reversed,
      double stepWeight,
      double[] slope) {
    double[] errors = new double[target.length];
    double squares = 1e-9;
    for (int i = 0; i < errors.length; i++) {
      errors[i] =
          output[hypothesis * STRIDE + i]
              - target[reversed ? target.length - 2 - i + 2 * (i % 2) : i];
      squares += errors[i] * errors[i];
      slope[i] += errors[i];
      if (i >= 2) {
        double step = errors[i] - errors[i - 2];
        squares += stepWeight * step * step;
        slope[i] += stepWeight * step;
        slope[i - 2] -= stepWeight * step;
      }
    }
    return Math.sqrt(squares / POINTS);
  }
}
