package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.PixelRuns;

class BitmapTest {

  @Test
  void pixelsAreCountedAndListedAtAnySizeAndDensity() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      Bitmap set = new Bitmap(1 + random.nextInt(20), 1 + random.nextInt(5));
      double density = Math.pow(random.nextDouble(), 2);
      int[] chosen =
          IntStream.range(0, set.bits().length)
              .filter(i -> random.nextDouble() < density)
              .toArray();
      IntStream.of(chosen).forEach(i -> set.bits()[i] = 1);
      assertEquals(chosen.length, set.count());
      assertArrayEquals(chosen, set.pixels());
    }
  }

  @Test
  void runsFindThePartsAndHolesThatOpenCvDoes() {
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      Bitmap set = new Bitmap(1 + random.nextInt(12), 1 + random.nextInt(12));
      double density = random.nextDouble();
      IntStream.range(0, set.bits().length)
          .forEach(i -> set.bits()[i] = (byte) (random.nextDouble() < density ? 1 : 0));
      int[] pixels = set.pixels();
      PixelRuns runs = new PixelRuns(pixels, set.width());
      assertEquals(Cv.holes(set).count() > 0, runs.hasHole(), "trial " + trial);
      assertEquals(
          Stream.of(Cv.components(set, 8).pixels())
              .filter(part -> part.length > 0)
              .map(Arrays::toString)
              .collect(Collectors.toSet()),
          runs.parts().stream()
              .map(part -> Arrays.toString(IntStream.of(part).map(i -> pixels[i]).toArray()))
              .collect(Collectors.toSet()));
    }
  }
}
