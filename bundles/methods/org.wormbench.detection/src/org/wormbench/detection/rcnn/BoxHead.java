package org.wormbench.detection.rcnn;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/** Reads the class and the box that the head gives for a region, and scores them. */
public record BoxHead(List<String> classes) {
  /** The number of regions of each crop that the head is trained on. */
  public static final int REGIONS = 28;

  /** So many of those are proposals, if there are as many. The others are true boxes, displaced. */
  public static final int PROPOSED = 18;

  /** A region counts as its object wholly above this IoU, and not at all below the other. */
  private static final double OBJECT = 0.7;

  private static final double BACKGROUND = 0.35;

  /** An egg needs this much less, as one pixel is a tenth of its box. */
  private static final double EGG_SLACK = 0.2;

  /** A second object is wholly a twin if it overlaps the region by this much. */
  private static final double TWIN = 0.55;

  /** A region is asked for its worm's centerline above this IoU. */
  private static final double LINED = 0.5;

  private static final double LINE_WEIGHT = 0.04;

  /** A region that overlaps no marked object by this much may be an unmarked one. */
  private static final double APART = 0.1;

  private static final double TWIN_PRIOR = -3;

  /** The weight of this loss beside the proposals'. */
  private static final double WEIGHT = 0.3;

  /** Some proposals, made up to {@link #REGIONS}. */
  public static List<Bounds> regions(
      List<ObjectBox> proposals, TrainingCrop example, RandomGenerator random) {
    return Stream.concat(
            proposals.stream().map(ObjectBox::bounds),
            Stream.generate(() -> displaced(example, random)))
        .limit(REGIONS)
        .toList();
  }

  private static Bounds displaced(TrainingCrop example, RandomGenerator random) {
    Bounds box =
        example.marks().isEmpty() || random.nextInt(8) == 0
            ? Bounds.around(
                random.nextDouble(RcnnGraphs.CROP),
                random.nextDouble(RcnnGraphs.CROP),
                random.nextDouble(6, 80),
                random.nextDouble(6, 80))
            : example.marks().get(random.nextInt(example.marks().size())).bounds();
    double spread = random.nextDouble(0.03, 0.25);
    return Bounds.around(
        box.centreX() + spread * box.width() * random.nextGaussian(),
        box.centreY() + spread * box.height() * random.nextGaussian(),
        box.width() * Math.exp(1.3 * spread * random.nextGaussian()),
        box.height() * Math.exp(1.3 * spread * random.nextGaussian()));
  }

  /** For the background, and then each class. */
  private double[] probabilities(float[] output) {
    double[] shares =
        IntStream.range(BoxOffsets.COUNT, twinAt()).mapToDouble(i -> output[i]).toArray();
    double most = StatUtils.max(shares);
    Arrays.setAll(shares, i -> Math.exp(shares[i] - most));
    return MathArrays.normalizeArray(shares, 1);
  }

  /** The likeliest class of a region, with its corrected box. */
  public CandidateBox read(Bounds region, float[] output) {
    double[] likely = probabilities(output);
    int best =
        IntStream.range(1, likely.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> likely[i]))
            .orElseThrow();
    return new CandidateBox(
        new ObjectBox(classes.get(best - 1), BoxOffsets.apply(region, output, 0, 1), likely[best]),
        twin(output),
        hasLine(output) && !ObjectBox.EGG.equals(ObjectBox.stem(classes.get(best - 1)))
            ? Optional.of(LineOffsets.apply(region, output, twinAt() + 1))
            : Optional.empty());
  }

  private int twinAt() {
    return RcnnGraphs.outputs(classes.size());
  }

  /** All but the first built-in head have one more output, for twins. */
  private double twin(float[] output) {
    return output.length > twinAt() ? 1 / (1 + Math.exp(-output[twinAt()] - TWIN_PRIOR)) : 0;
  }

  private static double ramp(double iou, double from, double to) {
    return Math.max(0, Math.min(1, (iou - from) / (to - from)));
  }

  private double twinLoss(
      Bounds region, ObjectBox own, TrainingCrop example, float[] output, float[] gradient) {
    double neighbourIou =
        example.marks().stream()
            .filter(mark -> !mark.equals(own) && mark.label().equals(own.label()))
            .mapToDouble(mark -> mark.bounds().iou(region))
            .max()
            .orElse(0);
    double wanted = ramp(neighbourIou, BACKGROUND, TWIN);
    double likely = twin(output);
    gradient[twinAt()] = (float) (WEIGHT * (likely - wanted));
    return -WEIGHT
        * (wanted * Math.log(Math.max(1e-30, likely))
            + (1 - wanted) * Math.log(Math.max(1e-30, 1 - likely)));
  }

  /** Returns the cross-entropy and the loss of the offsets, and sets their gradient. */
  public double loss(Bounds region, TrainingCrop example, float[] output, float[] gradient) {
    Optional<ObjectBox> nearest =
        example.marks().stream().max(Comparator.comparingDouble(mark -> mark.bounds().iou(region)));
    double iou = nearest.map(mark -> mark.bounds().iou(region)).orElse(0.0);
    if (iou < OBJECT
        && example.unsure().stream()
            .anyMatch(
                unsure ->
                    unsure.iou(region) > 0.2
                        || unsure.within(region).area() > 0.8 * region.area())) {
      return 0;
    }
    double[] wanted = new double[1 + classes.size()];
    double slack = nearest.filter(mark -> mark.is(ObjectBox.EGG)).isPresent() ? EGG_SLACK : 0;
    double share = ramp(iou, BACKGROUND - slack / 2, OBJECT - slack);
    wanted[0] = 1 - share;
    double loss = 0;
    if (share > 0) {
      wanted[1 + classes.indexOf(nearest.orElseThrow().label())] = share;
      loss +=
          BoxOffsets.loss(
              region,
              nearest.orElseThrow().bounds(),
              WEIGHT * Math.min(1, 0.3 + share) / 2,
              output,
              gradient,
              0,
              1);
    }
    if (iou > TWIN && output.length > twinAt()) {
      loss += twinLoss(region, nearest.orElseThrow(), example, output, gradient);
    }
    if (iou > LINED && hasLine(output) && example.lines().containsKey(nearest.orElseThrow())) {
      loss +=
          LineOffsets.loss(
              region,
              example.lines().get(nearest.orElseThrow()),
              LINE_WEIGHT * share,
              output,
              gradient,
              twinAt() + 1);
    }
    double[] likely = probabilities(output);
    if (iou < APART) {
      shareWithUnlabelled(wanted, likely, example.unlabelled());
    }
    for (int k = 0; k < wanted.length; k++) {
      loss -= WEIGHT * wanted[k] * Math.log(Math.max(1e-30, likely[k]));
      gradient[BoxOffsets.COUNT + k] = (float) (WEIGHT * (likely[k] - wanted[k]));
    }
    return loss;
  }

  private boolean hasLine(float[] output) {
    return output.length > twinAt() + 1;
  }

  /**
   * The gradient of the partial-label loss: the target is spread over all that the region may be,
   * as the head now spreads it.
   */
  private void shareWithUnlabelled(double[] wanted, double[] likely, Set<String> unlabelled) {
    Arrays.setAll(
        wanted,
        k -> k == 0 || unlabelled.contains(classes.get(k - 1)) ? likely[k] + Double.MIN_NORMAL : 0);
    System.arraycopy(MathArrays.normalizeArray(wanted, 1), 0, wanted, 0, wanted.length);
  }
}
