package org.wormbench.detection;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Rescores an image's eggs by their similarity to its confident ones. A plate's eggs share a size
 * and contrast, and its debris does not.
 */
final class EggRescorer {
  /** The minimum number of confident eggs for rescoring. */
  private static final double LEAST_SURE = 4;

  /** An egg's weight in the typical size and contrast is its score to this power. */
  private static final int SURENESS = 6;

  /** The log-odds bonus of a perfectly typical egg. */
  private static final double GAIN = 1.8;

  private static final double LEAST_SIZE_SPREAD = 0.08;
  private static final double LEAST_CONTRAST_SPREAD = 0.15;

  /** Degrees of freedom of Student's distribution. Its long tails spare an egg under a worm. */
  private static final double FREEDOM = 4;

  private static final int PASSES = 2;

  private EggRescorer() {}

  /** The same boxes, in any order. */
  static List<CandidateBox> rescored(List<CandidateBox> marks, Frame frame, Polarity polarity) {
    Bounds inner = new Bounds(0, 0, frame.width(), frame.height()).grown(-1);
    Map<Boolean, List<CandidateBox>> byKind =
        marks.stream()
            .collect(
                Collectors.partitioningBy(
                    own ->
                        own.mark().is(ObjectBox.EGG)
                            && own.mark().bounds().within(inner).equals(own.mark().bounds())));
    List<ObjectBox> eggs = byKind.get(true).stream().map(CandidateBox::mark).toList();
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
        eggs.stream().mapToDouble(egg -> logContrast(egg.bounds(), frame, polarity)).toArray();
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
            IntStream.range(0, scores.length)
                .mapToObj(i -> byKind.get(true).get(i).scoring(scores[i])))
        .toList();
  }

  private static double[] weights(double[] scores) {
    return DoubleStream.of(scores).map(score -> Math.pow(score, SURENESS)).toArray();
  }

  /** How likely each value is, as a share of the likeliest. */
  private static double[] likelihoods(double[] values, double[] weights, double leastSpread) {
    double usual = Quantiles.weighted(values, weights, 0.5);
    double[] misses = DoubleStream.of(values).map(value -> Math.abs(value - usual)).toArray();
    double spread = Math.max(leastSpread, 1.48 * Quantiles.weighted(misses, weights, 0.5));
    return DoubleStream.of(misses)
        .map(miss -> Math.pow(1 + miss * miss / (spread * spread * FREEDOM), -(FREEDOM + 1) / 2))
        .toArray();
  }

  /**
   * The log contrast of a box's middle against a ring around it, relative to the light, or in dark
   * field to that of the negative.
   */
  private static double logContrast(Bounds egg, Frame frame, Polarity polarity) {
    ObjectContrast.Oval oval = ObjectContrast.oval(egg, frame, polarity);
    double share =
        Math.abs(oval.mean())
            / Math.max(
                1,
                polarity == Polarity.BRIGHT
                    ? (1 << frame.bitDepth()) - 1 - oval.ground()
                    : oval.ground());
    return Math.log(0.005 + (Double.isNaN(share) ? 0 : share));
  }
}
