package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wormbench.imaging.Bitmap;

class BitmapTest {
  /** They read eight pixels at a time, so sizes that leave some over matter. */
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
}
