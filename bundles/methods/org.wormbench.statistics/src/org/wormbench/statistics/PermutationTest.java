package org.wormbench.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.Combinations;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;

/** Tests a difference of means by exchanging the labels of values within blocks, such as days. */
public final class PermutationTest {
  /** With more arrangements than this, so many are drawn at random. */
  public static final int MOST_ARRANGEMENTS = 99_999;

  /**
   * The drawing ends once both tails have this many, when p is known to within 5% (Besag and
   * Clifford 1991).
   */
  private static final int ENOUGH = 400;

  private static final long SEED = 1;

  private PermutationTest() {}

  /** The two-sided p, as twice the smaller tail; NaN if no block holds both samples. */
  public static double p(List<TwoSamples> all) {
    List<TwoSamples> blocks =
        all.stream().filter(block -> block.own().length > 0 && block.control().length > 0).toList();
    if (blocks.isEmpty()) {
      return Double.NaN;
    }
    double observed = blocks.stream().mapToDouble(block -> StatUtils.sum(block.own())).sum();
    double rounding =
        1e-12
            * blocks.stream()
                .flatMapToDouble(block -> Arrays.stream(pooled(block)))
                .map(Math::abs)
                .sum();
    double arrangements =
        blocks.stream()
            .mapToDouble(
                block ->
                    CombinatoricsUtils.binomialCoefficientLog(
                        pooled(block).length, block.own().length))
            .sum();
    PrimitiveIterator.OfDouble sums =
        (arrangements <= Math.log(MOST_ARRANGEMENTS)
                ? Arrays.stream(everySum(blocks))
                : DoubleStream.concat(DoubleStream.of(observed), drawnSums(blocks)))
            .iterator();
    int most = arrangements <= Math.log(MOST_ARRANGEMENTS) ? Integer.MAX_VALUE : ENOUGH;
    int below = 0;
    int above = 0;
    int count = 0;
    for (; sums.hasNext() && Math.min(below, above) < most; count++) {
      double sum = sums.nextDouble();
      below += sum <= observed + rounding ? 1 : 0;
      above += sum >= observed - rounding ? 1 : 0;
    }
    return Math.min(1, 2.0 * Math.min(below, above) / count);
  }

  private static double[] pooled(TwoSamples block) {
    return MathArrays.concatenate(block.own(), block.control());
  }

  /**
   * The first sample's sum under every arrangement. It orders them as the difference of the means
   * does.
   */
  private static double[] everySum(List<TwoSamples> blocks) {
    double[] sums = {0};
    for (TwoSamples block : blocks) {
      double[] values = pooled(block);
      double[] earlier = sums;
      DoubleStream.Builder next = DoubleStream.builder();
      for (int[] chosen : new Combinations(values.length, block.own().length)) {
        double own = Arrays.stream(chosen).mapToDouble(i -> values[i]).sum();
        Arrays.stream(earlier).forEach(sum -> next.add(sum + own));
      }
      sums = next.build().toArray();
    }
    return sums;
  }

  private static DoubleStream drawnSums(List<TwoSamples> blocks) {
    SplittableRandom random = new SplittableRandom(SEED);
    List<double[]> pools = blocks.stream().map(PermutationTest::pooled).toList();
    return DoubleStream.generate(
            () -> {
              double sum = 0;
              for (int block = 0; block < pools.size(); block++) {
                double[] values = pools.get(block);
                // The first steps of a Fisher-Yates shuffle.
                for (int i = 0; i < blocks.get(block).own().length; i++) {
                  int other = random.nextInt(i, values.length);
                  double value = values[other];
                  values[other] = values[i];
                  values[i] = value;
                  sum += value;
                }
              }
              return sum;
            })
        .limit(MOST_ARRANGEMENTS);
  }
}
