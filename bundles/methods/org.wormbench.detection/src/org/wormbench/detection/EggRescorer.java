package org.wormbench.detection;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.Sorted;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Rescores an image's eggs by their similarity to its confident ones. A plate's eggs share a size
 * and contrast, and its debris does not.
 */
final class EggRescorer {
  /** The minimum number of confident eggs for rescoring. */
  private static final double LEAST_SURE = 8;

  /** An egg's weight in the typical size and contrast is its score to this power. */
  private static final int SURENESS = 6;

  /** The log-odds bonus of a perfectly typical egg. */
  private static final double GAIN = 1.5;

  private static final double LEAST_SIZE_SPREAD = 0.08;
  private static final double LEAST_CONTRAST_SPREAD = 0.15;

  /** Degrees of freedom of Student's distribution. Its long tails spare an egg under a worm. */
  private static final double FREEDOM = 4;

  private static final int PASSES = 2;

  private EggRescorer() {}

  /** The same marks, the surest first. */
  static List<ObjectBox> rescored(List<ObjectBox> marks, Frame frame) {
    Bounds inner = new Bounds(0, 0, frame.width(), frame.height()).grown(-1);
    Map<Boolean, List<ObjectBox>> byKind =
        marks.stream()
            .collect(
                Collectors.partitioningBy(
                    mark ->
                        mark.is(ObjectBox.EGG)
                            && mark.bounds().within(inner).equals(mark.bounds())));
    List<ObjectBox> eggs = byKind.get(true);
    double[] scores = eggs.stream().mapToDouble(ObjectBox::score).toArray();
    if (StatUtils.sum(weights(scores)) < LEAST_SURE) {
      return marks;
    }
    // The diagonal of an ellipse's box is the same however it lies.
    double[] sizes =
        eggs.stream()
            .map(ObjectBox::bounds)
            .mapToDouble(box -> Math.log(Math.hypot(box.width(), box.height())))
            .toArray();
    double[] contrasts =
        eggs.stream().mapToDouble(egg -> logContrast(egg.bounds(), frame)).toArray();
    for (int pass = 0; pass < PASSES; pass++) {
      double[] bySize = likelihoods(sizes, weights(scores), LEAST_SIZE_SPREAD);
      double[] byContrast = likelihoods(contrasts, weights(scores), LEAST_CONTRAST_SPREAD);
      for (int i = 0; i < scores.length; i++) {
        double own = eggs.get(i).score();
        double raised = own * Math.exp(GAIN) * bySize[i] * byContrast[i];
        scores[i] = raised / (raised + 1 - own);
      }
    }
    return Stream.concat(
            byKind.get(false).stream(),
            IntStream.range(0, scores.length).mapToObj(i -> eggs.get(i).scoring(scores[i])))
        .filter(mark -> mark.score() >= Detector.LEAST_SCORE)
        .sorted(Comparator.comparingDouble(mark -> -mark.score()))
        .toList();
  }

  private static double[] weights(double[] scores) {
    return DoubleStream.of(scores).map(score -> Math.pow(score, SURENESS)).toArray();
  }

  /** How likely each value is, as a share of the likeliest. */
  private static double[] likelihoods(double[] values, double[] weights, double leastSpread) {
    double usual = median(values, weights);
    double[] misses = DoubleStream.of(values).map(value -> Math.abs(value - usual)).toArray();
    double spread = Math.max(leastSpread, 1.48 * median(misses, weights));
    return DoubleStream.of(misses)
        .map(miss -> Math.pow(1 + miss * miss / (spread * spread * FREEDOM), -(FREEDOM + 1) / 2))
        .toArray();
  }

  private static double median(double[] values, double[] weights) {
    double[] sorted = values.clone();
    double[] sums = weights.clone();
    MathArrays.sortInPlace(sorted, sums);
    Arrays.parallelPrefix(sums, Double::sum);
    return sorted[Sorted.nearest(sums, sums[sums.length - 1] / 2)];
  }

  /** The log contrast of a box's middle against a ring around it, relative to the light. */
  private static double logContrast(Bounds egg, Frame frame) {
    Box box = egg.grown(egg.longSide() / 2).pixels().clipped(frame.width(), frame.height());
    DoubleStream.Builder ring = DoubleStream.builder();
    DoubleStream.Builder middle = DoubleStream.builder();
    for (int y = box.y(); y < box.y() + box.height(); y++) {
      for (int x = box.x(); x < box.x() + box.width(); x++) {
        double out =
            2
                * Math.hypot(
                    (x + 0.5 - egg.centreX()) / egg.width(),
                    (y + 0.5 - egg.centreY()) / egg.height());
        if (out < 0.7) {
          middle.add(frame.level(x, y));
        } else if (out > 1.3 && out < 2) {
          ring.add(frame.level(x, y));
        }
      }
    }
    double ground = Quantiles.median(ring.build().toArray());
    double share = Math.abs(middle.build().average().orElse(ground) - ground) / Math.max(1, ground);
    return Math.log(0.005 + (Double.isNaN(share) ? 0 : share));
  }
}
