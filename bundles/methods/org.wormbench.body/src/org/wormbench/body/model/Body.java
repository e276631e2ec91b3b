package org.wormbench.body.model;

import static org.wormbench.body.model.AngleSpline.COEFFICIENTS;
import static org.wormbench.body.model.AngleSpline.SEGMENTS;

import java.util.Arrays;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.signal.Angles;

/** An immutable posture: a smooth tangent angle, the place of the middle point, and a length. */
public final class Body {
  /** The parameters are the spline's coefficients, and then these. */
  static final int X = COEFFICIENTS;

  static final int Y = X + 1;
  static final int LENGTH = X + 2;
  static final int PARAMETERS = X + 3;

  private static final double TURN = 2 * Math.PI;

  final double[] parameters;
  final double[] angles;

  Body(double[] parameters) {
    this.parameters = parameters;
    angles = AngleSpline.angles(parameters);
  }

  /** The posture that comes nearest to a line. */
  public static Body along(Centerline line) {
    Centerline even = line.resampled(Centerline.POINTS);
    return of(even.tangentAngles(), line.length(), even.centreX(), even.centreY());
  }

  private static Body of(double[] angles, double length, double centreX, double centreY) {
    double[] parameters = Arrays.copyOf(AngleSpline.coefficients(angles), PARAMETERS);
    parameters[LENGTH] = length;
    return new Body(parameters).centredOn(centreX, centreY);
  }

  /** The length from tip to tip. */
  public double length() {
    return parameters[LENGTH];
  }

  /** The points of this posture. */
  public Centerline line() {
    Centerline line = Centerline.ofAngles(angles, length());
    return line.transformed(
        1, parameters[X] - line.x(SEGMENTS / 2), parameters[Y] - line.y(SEGMENTS / 2));
  }

  /** The same posture from its other end. */
  public Body reversed() {
    double[] turned = parameters.clone();
    for (int k = 0; k < COEFFICIENTS; k++) {
      turned[k] = parameters[COEFFICIENTS - 1 - k] + Math.PI;
    }
    return new Body(turned);
  }

  /** The same posture elsewhere. */
  public Body shifted(double dx, double dy) {
    double[] moved = parameters.clone();
    moved[X] += dx;
    moved[Y] += dy;
    return new Body(moved);
  }

  /** The same posture with the mean of its points at a place. */
  public Body centredOn(double x, double y) {
    Centerline line = line();
    return shifted(x - line.centreX(), y - line.centreY());
  }

  /**
   * This posture advanced along its own path by a share of its length, toward its first point if
   * positive. The leading end continues its bend, damped.
   */
  public Body crawled(double share) {
    Centerline line = line();
    double steps = share * SEGMENTS;
    double[] moved = new double[SEGMENTS];
    Arrays.setAll(moved, i -> angleAt(i - steps));
    int landmark = SEGMENTS / 2 - (int) Math.round(steps);
    double[] next = Arrays.copyOf(AngleSpline.coefficients(moved), PARAMETERS);
    next[X] = line.x(landmark);
    next[Y] = line.y(landmark);
    next[LENGTH] = length();
    return new Body(next);
  }

  private double angleAt(double segment) {
    int last = SEGMENTS - 1;
    if (segment <= 0) {
      return angles[0] + segment * (angles[6] - angles[0]) / 12;
    }
    if (segment >= last) {
      return angles[last] + (segment - last) * (angles[last] - angles[last - 6]) / 12;
    }
    int before = (int) segment;
    return angles[before] + (segment - before) * (angles[before + 1] - angles[before]);
  }

  /**
   * This posture with a share of the body at its first end replaced.
   *
   * @param turn how far the new end bends on its way to the tip, in radians
   */
  public Body withFirstEnd(double share, double turn) {
    double root = share * SEGMENTS;
    double[] bent = angles.clone();
    for (int i = 0; i < root; i++) {
      bent[i] = angleAt(root) + turn * (root - i) / root;
    }
    double[] next = parameters.clone();
    System.arraycopy(AngleSpline.coefficients(bent), 0, next, 0, COEFFICIENTS);
    return new Body(next);
  }

  /** Interpolates the shape toward another's, in place. A negative share extrapolates away. */
  public Body toward(Body other, double share) {
    double turns = wholeTurnsTo(other);
    double[] mixed = parameters.clone();
    for (int k = 0; k < COEFFICIENTS; k++) {
      mixed[k] += share * (other.parameters[k] - turns - parameters[k]);
    }
    mixed[LENGTH] += share * (other.length() - length());
    return new Body(mixed);
  }

  /** The multiple of a full turn by which another posture's angles exceed these. */
  double wholeTurnsTo(Body other) {
    return wholeTurns(angles, other.angles);
  }

  private static double wholeTurns(double[] from, double[] to) {
    double sum = 0;
    for (int i = 0; i < from.length; i++) {
      sum += to[i] - from[i];
    }
    return TURN * Math.rint(sum / from.length / TURN);
  }

  /** The RMS difference in tangent angle, in radians. Place plays no part: a stage may move. */
  public double distance(Body other) {
    return distance(angles, other.angles);
  }

  /** As {@link #distance(Body)}, for two lists of unwrapped angles. */
  public static double distance(double[] from, double[] to) {
    double turns = wholeTurns(from, to);
    double sum = 0;
    for (int i = 0; i < from.length; i++) {
      double difference = to[i] - turns - from[i];
      sum += difference * difference;
    }
    return Math.sqrt(sum / from.length);
  }

  /** As {@link #distance(Body)}, with the other posture taken from its other end. */
  public double distanceReversed(Body other) {
    return distance(angles, Angles.flipped(other.angles));
  }
}
