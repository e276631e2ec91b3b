package org.wormbench.body.model;

import java.util.Arrays;
import org.wormbench.api.geometry.Centerline;

/**
 * One worm's appearance: its length, its widths, and its contrast at each place along and across
 * the body. It is the same on both sides of the centerline, and not known to be head first.
 *
 * @param profile the contrast for each of {@link #STATIONS} along the body, at {@link #RADII}
 *     distances from the centerline
 * @param typicalError the image error of a good fit, against which all others are weighed
 * @param level the grey levels of a contrast of 1 where it was learnt; NaN if that is not known
 */
public record BodyModel(
    double length, double[] widths, float[] profile, double typicalError, double level) {
  /** The profile runs on for this many segments past each tip, where the image fades out. */
  static final int OVERHANG = 2;

  static final int STATIONS = Centerline.POINTS + 2 * OVERHANG;
  static final double RADIUS_STEP = 0.5;
  static final int RADII = 28;

  /** The profile covers this much beyond the edge of the body, for its blur and its halo. */
  private static final double SKIRT = 2.5;

  /** A body that is folded side to side turns by 2 radians in each width of its length. */
  private static final double MAX_TURN_A_WIDTH = 2.7;

  /** A fit is poor if its error exceeds the typical one by this much and by this factor. */
  private static final double POOR_EXCESS = 0.13;

  private static final double POOR_FACTOR = 2.5;

  /**
   * A fit that leaves half of the image unexplained is always poor, however noisy the recording.
   */
  private static final double POOR_ERROR = 0.5;

  /** How far from the centerline the profile reaches at a station, for a worm of these widths. */
  static double reach(double[] widths, int station) {
    double width = widths[Math.max(0, Math.min(widths.length - 1, station - OVERHANG))];
    return Math.min(Math.max(1, width / 2) + SKIRT, (RADII - 2) * RADIUS_STEP);
  }

  /** The width of the middle of the body. */
  public double midbodyWidth() {
    return Arrays.stream(widths, widths.length / 3, 2 * widths.length / 3).average().orElseThrow();
  }

  /** How far its width is from another's, as the size of the logarithm of their ratio. */
  public double widthDifference(BodyModel other) {
    return Math.abs(Math.log(midbodyWidth() / other.midbodyWidth()));
  }

  /** The contrast summed across the body at a point of the centerline. */
  public double crossSection(int point) {
    int row = (point + OVERHANG) * RADII;
    double sum = -profile[row];
    for (int radius = 0; radius < RADII; radius++) {
      sum += 2 * profile[row + radius];
    }
    return sum * RADIUS_STEP;
  }

  /** The greatest contrast across the body at a point of the centerline, or just past a tip. */
  public double peak(int point) {
    double peak = 0;
    for (int radius = 0; radius < RADII; radius++) {
      peak = Math.max(peak, profile[(point + OVERHANG) * RADII + radius]);
    }
    return peak;
  }

  /** The sum of its squared contrast. */
  public double energy() {
    double sum = 0;
    for (float value : profile) {
      sum += value * value;
    }
    return 2 * sum * RADIUS_STEP * length / (Centerline.POINTS - 1);
  }

  /** A tapered, even body of some length and mean width, for a worm that is never seen alone. */
  public static BodyModel plain(double length, double meanWidth) {
    double[] widths = new double[Centerline.POINTS];
    Arrays.setAll(
        widths,
        i ->
            1.2
                * meanWidth
                * Math.sqrt(Math.min(1, (0.7 + Math.min(i, widths.length - 1 - i)) / 12)));
    float[] profile = new float[STATIONS * RADII];
    for (int i = 0; i < widths.length * RADII; i++) {
      profile[OVERHANG * RADII + i] =
          (float)
              Math.max(
                  0, Math.min(1, 0.35 + (widths[i / RADII] / 2 - i % RADII * RADIUS_STEP) / 2.5));
    }
    return new BodyModel(length, widths, profile, 0.05, Double.NaN);
  }

  /** The same worm from its other end. */
  public BodyModel reversed() {
    double[] turned = new double[widths.length];
    Arrays.setAll(turned, i -> widths[widths.length - 1 - i]);
    return new BodyModel(length, turned, reversed(profile), typicalError, level);
  }

  static float[] reversed(float[] profile) {
    float[] turned = new float[profile.length];
    for (int station = 0; station < STATIONS; station++) {
      System.arraycopy(profile, station * RADII, turned, (STATIONS - 1 - station) * RADII, RADII);
    }
    return turned;
  }

  /** The same worm in an image in which a contrast of 1 has more grey levels. */
  public BodyModel atLevel(double greater) {
    float[] paler = profile.clone();
    for (int i = 0; i < paler.length; i++) {
      paler[i] *= (float) (level / greater);
    }
    return new BodyModel(length, widths, paler, typicalError, greater);
  }

  BodyModel withTypicalError(double error) {
    return new BodyModel(length, widths, profile, error, level);
  }

  /**
   * Whether a posture bends more sharply than a body of this width can. A fit does so when it folds
   * a part that the image does not show back into the rest.
   */
  public boolean isKinked(Body body) {
    int segments = body.angles.length;
    for (int point = 1; point < segments; point++) {
      // A thin neck bends more sharply than the middle of the body can.
      int span = Math.max(2, (int) Math.round(widths[point] / length * segments));
      int from = Math.max(0, point - (span + 1) / 2);
      if (Math.abs(body.angles[Math.min(segments - 1, from + span)] - body.angles[from])
          > MAX_TURN_A_WIDTH) {
        return true;
      }
    }
    return false;
  }

  /** Whether a fit's image error is too high to accept. */
  public boolean isPoor(BodyFit fit) {
    return isKinked(fit.body())
        || fit.error()
            > Math.min(
                POOR_ERROR, Math.max(typicalError + POOR_EXCESS, POOR_FACTOR * typicalError));
  }

  /** Whether the body touches or crosses itself in a posture. */
  public boolean touchesItself(Centerline line) {
    // Nearer neighbours along the body are within a width of each other in any posture.
    int apart = (int) Math.ceil(2 * midbodyWidth() / length * (line.size() - 1));
    for (int i = 0; i < line.size(); i++) {
      for (int j = i + apart; j < line.size(); j++) {
        if (line.distance(i, line.x(j), line.y(j)) < (widths[i] + widths[j]) / 2 + 1) {
          return true;
        }
      }
    }
    return false;
  }
}
