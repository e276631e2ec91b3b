package org.wormbench.behavior.trace;

import java.util.Arrays;
import java.util.Optional;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.VentralSide;
import org.wormbench.signal.Angles;

/** A worm's shape, size and heading in one frame, in so few bytes that millions fit in memory. */
public final class WormPosture {
  /** The number of tangent angles, from head to tail. */
  public static final int ANGLES = Centerline.POINTS - 1;

  /** The number of parts in a {@link #sketch}. */
  public static final int PARTS = 12;

  private static final double STEP_RADIANS = 1.0 / 4096;

  private final short[] steps;
  private final float meanAngle;
  private final float length;
  private final VentralSide ventral;
  private final BodySize size;

  private WormPosture(
      short[] steps, double meanAngle, double length, VentralSide ventral, BodySize size) {
    this.size = size;
    this.steps = steps;
    this.meanAngle = (float) meanAngle;
    this.length = (float) length;
    this.ventral = ventral;
  }

  /** Takes a line of {@link Centerline#POINTS} evenly spaced points, head first. */
  public static WormPosture of(Centerline line, VentralSide ventral, Optional<BodySize> size) {
    double[] angles = new double[ANGLES];
    double mean = 0;
    for (int i = 0; i < ANGLES; i++) {
      angles[i] =
          i == 0
              ? Math.atan2(line.y(1) - line.y(0), line.x(1) - line.x(0))
              : angles[i - 1] + turn(line, i);
      mean += angles[i] / ANGLES;
    }
    short[] steps = new short[ANGLES];
    for (int i = 0; i < ANGLES; i++) {
      steps[i] =
          (short)
              Math.max(
                  Short.MIN_VALUE,
                  Math.min(Short.MAX_VALUE, Math.round((angles[i] - mean) / STEP_RADIANS)));
    }
    return new WormPosture(steps, mean, line.length(), ventral, size.orElse(null));
  }

  /**
   * The angle at an inner point. Arc tangents would take a third of a whole analysis, so a gentle
   * one is a series.
   */
  private static double turn(Centerline line, int point) {
    double inX = line.x(point) - line.x(point - 1);
    double inY = line.y(point) - line.y(point - 1);
    double outX = line.x(point + 1) - line.x(point);
    double outY = line.y(point + 1) - line.y(point);
    double cross = inX * outY - inY * outX;
    double dot = inX * outX + inY * outY;
    double half = cross / (dot + Math.sqrt(cross * cross + dot * dot));
    double square = half * half;
    return square < 0.25
        ? 2
            * half
            * (1
                - square
                    * (1.0 / 3
                        - square
                            * (0.2
                                - square
                                    * (1.0 / 7
                                        - square * (1.0 / 9 - square * (1.0 / 11 - square / 13))))))
        : Math.atan2(cross, dot);
  }

  /** A tangent angle less the mean of all, in radians. With y downward, it grows clockwise. */
  public double angle(int index) {
    return steps[index] * STEP_RADIANS;
  }

  /** The sum of the angles, each times its weight. */
  public double projection(double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += angle(i) * weights[i];
    }
    return sum;
  }

  /** The mean of the angles from one index up to another. */
  public double meanAngle(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += angle(i);
    }
    return sum / (to - from);
  }

  /** Every {@link #angle}. */
  public double[] angles() {
    double[] angles = new double[ANGLES];
    Arrays.setAll(angles, this::angle);
    return angles;
  }

  /** The overall direction from tail to head: the paper's capital psi. */
  public double heading() {
    return Angles.wrapped(meanAngle + Math.PI);
  }

  /** The length, in the unit of the worm's places. */
  public double length() {
    return length;
  }

  /** Its widths and area, if they were measured. */
  public Optional<BodySize> size() {
    return Optional.ofNullable(size);
  }

  /** The side of the belly, reckoned from the head. */
  public VentralSide ventral() {
    return ventral;
  }

  /** The same line from its other end, with the belly on a given side. */
  WormPosture reversed(VentralSide side) {
    short[] turned = new short[ANGLES];
    for (int i = 0; i < ANGLES; i++) {
      turned[i] = steps[ANGLES - 1 - i];
    }
    return new WormPosture(turned, heading(), length, side, size == null ? null : size.reversed());
  }

  /** The body as {@link #PARTS} straight parts about its centroid, head first. */
  public Centerline sketch() {
    double[] angles = new double[PARTS];
    Arrays.fill(angles, meanAngle);
    for (int i = 0; i < ANGLES; i++) {
      angles[i / (ANGLES / PARTS)] += angle(i) * ((double) PARTS / ANGLES);
    }
    Centerline line = Centerline.ofAngles(angles, length);
    return line.transformed(1, -line.centreX(), -line.centreY());
  }
}
