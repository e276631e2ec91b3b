package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.behavior.posture.BackwardBout;
import org.wormbench.signal.CubicSpline;
import org.wormbench.signal.SavitzkyGolayFilter;
import org.wormbench.tests.support.Scipy;

class SignalTest {

  @Test
  void aSplineAndItsSlopeMatchSciPyAtUnevenTimes() throws IOException {
    CubicSpline spline =
        CubicSpline.through(Scipy.numbers("/spline/times"), Scipy.numbers("/spline/values"));
    assertArrayEquals(
        Scipy.numbers("/spline/value"),
        Arrays.stream(Scipy.numbers("/spline/at")).map(spline::at).toArray(),
        1e-10);
    assertArrayEquals(
        Scipy.numbers("/spline/slope"),
        Arrays.stream(Scipy.numbers("/spline/at")).map(spline::slope).toArray(),
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 9, 21})
  void smoothingMatchesSciPy(int window) throws IOException {
    assertArrayEquals(
        Scipy.numbers("/smoothed/" + window),
        new SavitzkyGolayFilter(window, 3).of(Scipy.numbers("/spline/values")),
        1e-10);
  }

  @Test
  void survivalAllowsForBoutsThatWereCutShort() {
    List<BackwardBout> bouts =
        List.of(
            new BackwardBout(0, 1, false),
            new BackwardBout(0, 2, true),
            new BackwardBout(0, 3, false),
            new BackwardBout(0, 4, false));
    assertEquals(
        List.of(
            new BackwardBout.Survivors(0, 1),
            new BackwardBout.Survivors(1, 0.75),
            new BackwardBout.Survivors(3, 0.375),
            new BackwardBout.Survivors(4, 0)),
        BackwardBout.survival(bouts));
  }
}
