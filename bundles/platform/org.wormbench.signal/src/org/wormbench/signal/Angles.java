package org.wormbench.signal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;

/** Postures as lists of tangent angles, in radians. */
public final class Angles {
  private static final double TURN = 2 * Math.PI;

  private Angles() {}

  /** A line as so many angles. */
  public static double[] of(Centerline line, int count) {
    return line.smoothlyResampled(count + 1).tangentAngles();
  }

  /** The same posture from its other end. */
  public static double[] flipped(double[] angles) {
    double[] flipped = new double[angles.length];
    Arrays.setAll(flipped, i -> angles[angles.length - 1 - i] + Math.PI);
    return flipped;
  }

  /** An angle brought within half a turn of 0: the paper's epsilon, in equation 2. */
  public static double wrapped(double angle) {
    return angle - TURN * Math.rint(angle / TURN);
  }

  /** The mean absolute difference. */
  public static double distance(double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .mapToDouble(i -> Math.abs(wrapped(one[i] - other[i])))
        .average()
        .orElseThrow();
  }

  /** The same directions, with no jump from one to the next. */
  public static double[] unwrapped(double[] angles) {
    double[] smooth = angles.clone();
    for (int i = 1; i < smooth.length; i++) {
      smooth[i] = smooth[i - 1] + wrapped(smooth[i] - smooth[i - 1]);
    }
    return smooth;
  }

  /** The projections on some eigenworms, once the overall orientation is taken out. */
  public static double[] modes(double[] angles, List<List<Double>> eigenworms) {
    double[] smooth = unwrapped(angles);
    double mean = Arrays.stream(smooth).average().orElseThrow();
    return eigenworms.stream()
        .mapToDouble(
            mode ->
                IntStream.range(0, smooth.length)
                    .mapToDouble(i -> (smooth[i] - mean) * mode.get(i))
                    .sum())
        .toArray();
  }
}
