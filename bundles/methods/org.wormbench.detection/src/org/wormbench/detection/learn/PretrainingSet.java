package org.wormbench.detection.learn;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.wormbench.detection.ContrastImage;
import org.wormbench.detection.Polarity;
import org.wormbench.detection.rcnn.RcnnGraphs;
import org.wormbench.detection.rcnn.TrainingCrop;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.synthesis.PlateStill;
import org.wormbench.synthesis.TrainingStills;

/** Stills of every kind, each drawn once. */
public record PretrainingSet(TrainingStills stills) implements TrainingSet {
  private static final int CHECKS = 60;
  private static final int SURVEYED = 400;

  /**
   * This share is shown in the wrong polarity, with nothing to find, so that the right one stands
   * out.
   */
  private static final double NEGATIVES = 0.03;

  /** The boxes of some stills, to fit anchors to. Eggs are many and alike, so few are taken. */
  public List<Bounds> boxes(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> stills.draw(RcnnGraphs.CROP, random))
        .limit(SURVEYED)
        .flatMap(still -> still.marks().stream())
        .filter(mark -> !mark.is(ObjectBox.EGG) || random.nextInt(10) == 0)
        .map(ObjectBox::bounds)
        .toList();
  }

  @Override
  public TrainingCrop example(RandomGenerator random) {
    PlateStill still = stills.draw(RcnnGraphs.CROP, random);
    boolean negative = random.nextDouble() < NEGATIVES;
    float[] image =
        ContrastImage.of(still.image(), 1, negative ? Polarity.BRIGHT : Polarity.DARK).values();
    float gain = (float) Math.exp(random.nextDouble(-0.35, 0.6));
    for (int i = 0; i < image.length; i++) {
      image[i] *= gain;
    }
    return negative
        ? new TrainingCrop(image, List.of(), List.of())
        : new TrainingCrop(image, still.marks(), still.unsure(), still.lines(), still.unlabelled());
  }

  @Override
  public int checkCount() {
    return CHECKS;
  }

  @Override
  public Check check(int index) {
    SplittableRandom random = new SplittableRandom(-1L - index);
    PlateStill still =
        Stream.generate(() -> stills.draw(RcnnGraphs.CROP, random))
            .filter(own -> own.unlabelled().isEmpty())
            .findFirst()
            .orElseThrow();
    return new Check(ContrastImage.of(still.image(), 1, Polarity.DARK), still.marks());
  }
}
