package org.wormbench.strain.learn;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** A score for each strain, of which only the differences count. */
public final class StrainScores {
  private StrainScores() {}

  /** Their softmax. */
  public static double[] probabilities(double[] scores) {
    double most = StatUtils.max(scores);
    return MathArrays.normalizeArray(
        DoubleStream.of(scores).map(score -> Math.exp(score - most)).toArray(), 1);
  }

  /** The mean of some, less its own mean. */
  public static double[] mean(List<double[]> all) {
    double[] sum = all.stream().reduce(MathArrays::ebeAdd).orElseThrow();
    double level = StatUtils.mean(sum);
    return DoubleStream.of(sum).map(score -> (score - level) / all.size()).toArray();
  }

  /** The strains, the likeliest first. */
  public static List<Integer> ranking(double[] scores) {
    return IntStream.range(0, scores.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -scores[i]))
        .toList();
  }
}
