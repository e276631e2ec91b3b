package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.SquareSymmetry;
import org.wormbench.signal.Angles;

class CenterlineTest {
  @Test
  void resamplingSpacesThePointsEvenlyAndKeepsTheTips() {
    Centerline even = Centerline.of(4, i -> i * i, i -> 2).resampled(10);
    assertEquals(Centerline.of(10, i -> i, i -> 2), even);
  }

  @Test
  void anglesKeepCountingPastAFullTurn() {
    double[] angles =
        Centerline.of(41, i -> Math.cos(i / 4.0), i -> Math.sin(i / 4.0)).tangentAngles();
    assertEquals(39 / 4.0, angles[39] - angles[0], 1e-4);
  }

  @Test
  void whatIsSeenInASymmetryIsRestoredToTheOriginal() {
    float[] image = new float[25];
    // Two to the right of the middle, and one below it.
    image[3 * 5 + 4] = 1;
    for (int bits = 0; bits < 8; bits++) {
      SquareSymmetry symmetry = new SquareSymmetry((bits & 1) > 0, (bits & 2) > 0, (bits & 4) > 0);
      float[] turned = symmetry.apply(image, 5);
      int spot = IntStream.range(0, 25).filter(i -> turned[i] > 0).sum();
      Centerline seen = Centerline.of(2, i -> i * (spot % 5 - 2), i -> i * (spot / 5 - 2));
      assertEquals(0, symmetry.restore(seen).distance(1, 2, 1));
      assertEquals(
          0, Angles.wrapped(symmetry.restore(seen.tangentAngles()[0]) - Math.atan2(1, 2)), 1e-9);
    }
  }

  @Test
  void refusesAPointThatIsNotFinite() {
    assertThrows(IllegalArgumentException.class, () -> Centerline.of(3, i -> 1.0 / i, i -> 0));
  }
}
