package org.wormbench.detection.learn;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.detection.ContrastImage;
import org.wormbench.detection.rcnn.RcnnGraphs;
import org.wormbench.detection.rcnn.TrainingCrop;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.synthesis.PlateStill;
import org.wormbench.synthesis.PlateStyle;

/** Plates of every style, each drawn once. */
public record SimulatedTrainingSet(ShapeGenerator.Prior postures) implements TrainingSet {
  private static final int CHECKS = 40;
  private static final int CHECK_SIDE = 384;
  private static final int SURVEYED = 400;

  private PlateStill still(int side, RandomGenerator random) {
    return PlateStill.draw(PlateStyle.any(random), side, postures, random);
  }

  /** The boxes of some plates, to fit anchors to. Eggs are many and alike, so few are taken. */
  public List<Bounds> boxes(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> still(RcnnGraphs.CROP, random))
        .limit(SURVEYED)
        .flatMap(still -> still.marks().stream())
        .filter(mark -> !mark.is(ObjectBox.EGG) || random.nextInt(10) == 0)
        .map(ObjectBox::bounds)
        .toList();
  }

  @Override
  public TrainingCrop example(RandomGenerator random) {
    PlateStill still = still(RcnnGraphs.CROP, random);
    float[] image = ContrastImage.of(still.image(), 1).values();
    float gain = (float) Math.exp(random.nextDouble(-0.3, 0.5));
    for (int i = 0; i < image.length; i++) {
      image[i] *= gain;
    }
    return new TrainingCrop(image, still.marks(), still.partlyInView());
  }

  @Override
  public int checkCount() {
    return CHECKS;
  }

  @Override
  public Check check(int index) {
    PlateStill still = still(CHECK_SIDE, new SplittableRandom(-1L - index));
    return new Check(ContrastImage.of(still.image(), 1), still.marks());
  }
}
