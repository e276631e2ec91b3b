package org.wormbench.api.postprocess;

import java.util.Optional;
import org.wormbench.api.geometry.Centerline;

/**
 * One predicted posture. Its arrays are copied.
 *
 * @param angles the tangent angles from its first end, atan2(dy, dx) in radians
 * @param line where it lies in the recording's pixels, once it has been scored
 * @param score one less its image error; NaN until it has been scored
 * @param modes its projections on the eigenworms; empty until they have been taken
 */
public record Estimate(double[] angles, Optional<Centerline> line, double score, double[] modes) {
  /** Keeps copies of the arrays. */
  public Estimate {
    angles = angles.clone();
    modes = modes.clone();
  }

  /** A posture of which only the angles are known. */
  public static Estimate of(double[] angles) {
    return new Estimate(angles, Optional.empty(), Double.NaN, new double[0]);
  }

  @Override
  public double[] angles() {
    return angles.clone();
  }

  @Override
  public double[] modes() {
    return modes.clone();
  }
}
