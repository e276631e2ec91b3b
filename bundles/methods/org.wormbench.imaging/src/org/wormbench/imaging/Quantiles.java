package org.wormbench.imaging;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.util.KthSelector;
import org.apache.commons.math3.util.MathArrays;

/** Quantiles and medians, for estimates that are robust to outliers. */
public final class Quantiles {
  /** An image's level is estimated from at most about this many of its pixels. */
  private static final int PIXEL_SAMPLES = 600;

  private Quantiles() {}

  /** The value below which a share of the values lie, as NumPy defines it; NaN for no values. */
  public static double of(double[] values, double share) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(values, 100 * share);
  }

  /** The value that would have some index were they sorted. It changes their order. */
  public static double ranked(double[] values, int index) {
    return new KthSelector().select(values, null, index);
  }

  /** The middle value; NaN for no values. */
  public static double median(double[] values) {
    return of(values, 0.5);
  }

  /** The median of a quantity over some items; NaN for none. */
  public static <T> double median(Collection<T> items, ToDoubleFunction<T> quantity) {
    return median(items.stream().mapToDouble(quantity).toArray());
  }

  /** An even sample of an image's values. */
  public static double[] sample(float[] values) {
    return Arrays.stream(sampled(values.length)).mapToDouble(pixel -> values[pixel]).toArray();
  }

  /** The pixels of such a sample, in an image of so many. */
  public static int[] sampled(int size) {
    int[] pixels = new int[Math.min(size, PIXEL_SAMPLES)];
    // Golden-ratio steps never align with the image's rows.
    for (int i = 0; i < pixels.length; i++) {
      double steps = i * 0.6180339887;
      pixels[i] = pixels.length == size ? i : (int) ((steps - (int) steps) * size);
    }
    return pixels;
  }

  /** The value below which a share of the weight lies; NaN for no values. */
  public static double weighted(double[] values, double[] weights, double share) {
    if (values.length == 0) {
      return Double.NaN;
    }
    double[] sorted = values.clone();
    double[] sums = weights.clone();
    MathArrays.sortInPlace(sorted, sums);
    Arrays.parallelPrefix(sums, Double::sum);
    return sorted[
        IntStream.range(0, sums.length)
            .filter(i -> sums[i] >= share * sums[sums.length - 1])
            .findFirst()
            .orElse(0)];
  }
}
