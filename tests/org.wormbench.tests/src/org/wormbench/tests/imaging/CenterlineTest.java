package org.wormbench.tests.imaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.wormbench.api.geometry.Centerline;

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
  void refusesAPointThatIsNotFinite() {
    assertThrows(IllegalArgumentException.class, () -> Centerline.of(3, i -> 1.0 / i, i -> 0));
  }
}
