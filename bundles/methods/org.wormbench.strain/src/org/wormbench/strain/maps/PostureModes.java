package org.wormbench.strain.maps;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.api.geometry.Centerline;

/** Eigenworms of {@link #ANGLES} angles each. */
public record PostureModes(double[][] shapes) {
  /** The tangent angles between 49 points. */
  public static final int ANGLES = Centerline.POINTS - 1;

  /** Takes eigenworms of any number of angles. An amplitude still stands for the same posture. */
  public static PostureModes of(List<double[]> eigenworms) {
    return new PostureModes(
        eigenworms.stream().map(PostureModes::resampled).toArray(double[][]::new));
  }

  /** Any number of evenly spread angles as {@link #ANGLES}, less their mean. */
  public static double[] resampled(double[] angles) {
    double[] even = new double[ANGLES];
    for (int i = 0; i < ANGLES; i++) {
      double place = (i + 0.5) * angles.length / ANGLES - 0.5;
      int below = Math.max(0, Math.min(angles.length - 2, (int) place));
      even[i] = angles[below] + (place - below) * (angles[below + 1] - angles[below]);
    }
    double mean = StatUtils.mean(even);
    Arrays.setAll(even, i -> even[i] - mean);
    return even;
  }

  /** How many there are. */
  public int count() {
    return shapes.length;
  }

  /** At most so many of the first. */
  public PostureModes first(int most) {
    return new PostureModes(Arrays.copyOf(shapes, Math.min(most, count())));
  }

  /** Whether others are the same but for rounding. */
  public boolean matches(PostureModes other) {
    return count() == other.count()
        && IntStream.range(0, count())
            .allMatch(i -> MathArrays.distance(shapes[i], other.shapes[i]) < 0.02);
  }

  /** The matrix that makes angles of amplitudes. */
  public double[][] toAngles() {
    return MatrixUtils.createRealMatrix(shapes).transpose().getData();
  }

  /** The matrix that makes amplitudes of angles, by least squares. */
  public double[][] toAmplitudes() {
    return new SingularValueDecomposition(MatrixUtils.createRealMatrix(toAngles()))
        .getSolver()
        .getInverse()
        .getData();
  }
}
