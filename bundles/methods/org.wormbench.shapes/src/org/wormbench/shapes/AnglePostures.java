package org.wormbench.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.wormbench.api.geometry.Centerline;

/** Postures as 100 tangent angles from head to tail, as in Stephens et al. 2008. */
public final class AnglePostures {
  /** The number of angles. */
  public static final int ANGLES = 100;

  /** The turning amplitude from which a posture counts as coiled. */
  public static final double COILED = 15;

  /** Balancing uses bins of this turning amplitude, and one for all beyond the last. */
  private static final double BIN = 5;

  private static final int BINS = 6;

  /** A rare bin's postures are repeated at most this often, lest a few stand for a whole class. */
  private static final int MAX_REPEATS = 4;

  private AnglePostures() {}

  /** A line's angles, less their mean. */
  public static double[] of(Centerline line) {
    double[] angles = line.smoothlyResampled(ANGLES + 1).tangentAngles();
    double mean = Arrays.stream(angles).average().orElseThrow();
    Arrays.setAll(angles, i -> angles[i] - mean);
    return angles;
  }

  /**
   * How far the whole body bends to one side: the projection on half a cosine, which is close to
   * the third eigenworm.
   */
  public static double turningAmplitude(double[] angles) {
    double sum = 0;
    for (int i = 0; i < angles.length; i++) {
      sum -= angles[i] * Math.cos(Math.PI * (i + 0.5) / angles.length);
    }
    return sum * Math.sqrt(2.0 / angles.length);
  }

  /** Up to {@code count} postures from a library, as evenly over turning amplitude as it allows. */
  public static List<double[]> balanced(List<double[]> library, int count, long seed) {
    Map<Integer, List<double[]>> bins =
        library.stream()
            .collect(
                Collectors.groupingBy(
                    angles -> Math.min(BINS - 1, (int) (Math.abs(turningAmplitude(angles)) / BIN)),
                    TreeMap::new,
                    Collectors.toCollection(ArrayList::new)));
    List<double[]> chosen = new ArrayList<>();
    for (List<double[]> bin : bins.values()) {
      Collections.shuffle(bin, new Random(seed));
      for (int i = 0; i < Math.min(count / bins.size(), MAX_REPEATS * bin.size()); i++) {
        chosen.add(bin.get(i % bin.size()));
      }
    }
    return chosen;
  }

  /** A line one unit long, mirrored or not, turned any way, and from either end. */
  static Centerline laidAnyWay(double[] angles, RandomGenerator random) {
    double turn = random.nextDouble(2 * Math.PI);
    int mirror = random.nextBoolean() ? 1 : -1;
    boolean reversed = random.nextBoolean();
    double[] laid = new double[angles.length];
    Arrays.setAll(laid, i -> turn + mirror * angles[reversed ? angles.length - 1 - i : i]);
    return Centerline.ofAngles(laid, 1);
  }
}
