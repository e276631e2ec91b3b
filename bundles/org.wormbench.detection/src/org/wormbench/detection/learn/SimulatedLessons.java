package org.wormbench.detection.learn;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.detection.Contrast;
import org.wormbench.detection.rcnn.Architecture;
import org.wormbench.detection.rcnn.Example;
import org.wormbench.imaging.boxes.Bounds;
import org.wormbench.imaging.boxes.Mark;
import org.wormbench.synthesis.PlateStill;
import org.wormbench.synthesis.PlateStyle;

/** Plates of every style, each drawn once. */
public record SimulatedLessons(ShapeGenerator.Prior postures) implements Lessons {
  private static final int CHECKS = 40;
  private static final int CHECK_SIDE = 384;
  private static final int SURVEYED = 400;

  private PlateStill still(int side, RandomGenerator random) {
    return PlateStill.draw(PlateStyle.any(random), side, postures, random);
  }

  /** The boxes of some plates, to fit anchors to. Eggs are many and alike, so few are taken. */
  public List<Bounds> boxes(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> still(Architecture.CROP, random))
        .limit(SURVEYED)
        .flatMap(still -> still.marks().stream())
        .filter(mark -> !mark.is(Mark.EGG) || random.nextInt(10) == 0)
        .map(Mark::bounds)
        .toList();
  }

  @Override
  public Example example(RandomGenerator random) {
    PlateStill still = still(Architecture.CROP, random);
    float[] image = Contrast.of(still.image(), 1).values();
    float gain = (float) Math.exp(random.nextDouble(-0.3, 0.5));
    for (int i = 0; i < image.length; i++) {
      image[i] *= gain;
    }
    return new Example(image, still.marks(), still.glimpsed());
  }

  @Override
  public int checkCount() {
    return CHECKS;
  }

  @Override
  public Check check(int index) {
    PlateStill still = still(CHECK_SIDE, new SplittableRandom(-1L - index));
    return new Check(Contrast.of(still.image(), 1), still.marks());
  }
}
