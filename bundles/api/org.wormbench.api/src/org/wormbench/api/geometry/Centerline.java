package org.wormbench.api.geometry;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** An immutable line along the middle of a worm, from tip to tip. Every point is finite. */
public final class Centerline {
  /** The number of points in every result, as in Tierpsy. */
  public static final int POINTS = 49;

  private final float[] coordinates;

  private Centerline(float[] coordinates) {
    this.coordinates = coordinates;
  }

  /** A line through at least two points, whose coordinates the functions give by index. */
  public static Centerline of(int points, IntToDoubleFunction x, IntToDoubleFunction y) {
    if (points < 2) {
      throw new IllegalArgumentException("A centerline needs two points, not " + points);
    }
    float[] coordinates = new float[2 * points];
    for (int i = 0; i < points; i++) {
      coordinates[2 * i] = (float) x.applyAsDouble(i);
      coordinates[2 * i + 1] = (float) y.applyAsDouble(i);
    }
    return finite(coordinates);
  }

  private static Centerline finite(float[] coordinates) {
    for (int i = 0; i < coordinates.length; i += 2) {
      if (!Float.isFinite(coordinates[i] + coordinates[i + 1])) {
        throw new IllegalArgumentException("Point " + i / 2 + " of a centerline is not finite");
      }
    }
    return new Centerline(coordinates);
  }

  /** As {@link #of}, but nothing for a row that a file marks as missing: with NaN, or all zeros. */
  public static Optional<Centerline> ifComplete(
      int points, IntToDoubleFunction x, IntToDoubleFunction y) {
    for (int i = 0; i < points; i++) {
      if (!Float.isFinite((float) x.applyAsDouble(i) + (float) y.applyAsDouble(i))) {
        return Optional.empty();
      }
    }
    return Optional.of(of(points, x, y)).filter(line -> line.length() > 0);
  }

  /** A line of a given length that starts at the origin, with one equal step for each angle. */
  public static Centerline ofAngles(double[] radians, double length) {
    double[] xs = new double[radians.length + 1];
    double[] ys = new double[radians.length + 1];
    for (int i = 0; i < radians.length; i++) {
      xs[i + 1] = xs[i] + length / radians.length * Math.cos(radians[i]);
      ys[i + 1] = ys[i] + length / radians.length * Math.sin(radians[i]);
    }
    return of(xs.length, i -> xs[i], i -> ys[i]);
  }

  /** The number of points. */
  public int size() {
    return coordinates.length / 2;
  }

  /** The x of a point. */
  public double x(int point) {
    return coordinates[2 * point];
  }

  /** The y of a point. */
  public double y(int point) {
    return coordinates[2 * point + 1];
  }

  /** The mean x of the points. */
  public double centreX() {
    return mean(0);
  }

  /** The mean y of the points. */
  public double centreY() {
    return mean(1);
  }

  private double mean(int axis) {
    double sum = 0;
    for (int i = axis; i < coordinates.length; i += 2) {
      sum += coordinates[i];
    }
    return sum / size();
  }

  /** The distance from a point of this line to a place. */
  public double distance(int point, double toX, double toY) {
    double dx = x(point) - toX;
    double dy = y(point) - toY;
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** The length along the line. */
  public double length() {
    double sum = 0;
    for (int i = 1; i < size(); i++) {
      sum += distance(i, x(i - 1), y(i - 1));
    }
    return sum;
  }

  /** The smallest box of whole pixels around the points. */
  public Box bounds() {
    int left = Integer.MAX_VALUE;
    int top = Integer.MAX_VALUE;
    int right = Integer.MIN_VALUE;
    int bottom = Integer.MIN_VALUE;
    for (int i = 0; i < size(); i++) {
      left = Math.min(left, (int) Math.floor(x(i)));
      top = Math.min(top, (int) Math.floor(y(i)));
      right = Math.max(right, (int) Math.ceil(x(i)));
      bottom = Math.max(bottom, (int) Math.ceil(y(i)));
    }
    return new Box(left, top, right - left + 1, bottom - top + 1);
  }

  /** The direction of each step, atan2(dy, dx) in radians, unwrapped along the line. */
  public double[] tangentAngles() {
    double[] angles = new double[size() - 1];
    for (int i = 0; i < angles.length; i++) {
      angles[i] = Math.atan2(y(i + 1) - y(i), x(i + 1) - x(i));
      if (i > 0) {
        angles[i] -= 2 * Math.PI * Math.rint((angles[i] - angles[i - 1]) / (2 * Math.PI));
      }
    }
    return angles;
  }

  /** The same line from its other end. */
  public Centerline reversed() {
    float[] turned = new float[coordinates.length];
    for (int i = 0, from = turned.length - 2; from >= 0; i += 2, from -= 2) {
      turned[i] = coordinates[from];
      turned[i + 1] = coordinates[from + 1];
    }
    return new Centerline(turned);
  }

  /** This line scaled about the origin, then shifted. */
  public Centerline transformed(double scale, double shiftX, double shiftY) {
    float[] moved = new float[coordinates.length];
    for (int i = 0; i < moved.length; i += 2) {
      moved[i] = (float) (coordinates[i] * scale + shiftX);
      moved[i + 1] = (float) (coordinates[i + 1] * scale + shiftY);
    }
    return finite(moved);
  }

  /** The same line as points at equal steps along it. */
  public Centerline resampled(int points) {
    double[] xs = new double[points];
    double[] ys = new double[points];
    double spacing = length() / (points - 1);
    int step = 0;
    double walked = 0;
    double stepLength = distance(0, x(1), y(1));
    for (int i = 0; i < points; i++) {
      while (step < size() - 2 && walked + stepLength < i * spacing) {
        walked += stepLength;
        step++;
        stepLength = distance(step, x(step + 1), y(step + 1));
      }
      double share = stepLength > 0 ? (i * spacing - walked) / stepLength : 0;
      xs[i] = x(step) + share * (x(step + 1) - x(step));
      ys[i] = y(step) + share * (y(step + 1) - y(step));
    }
    return of(points, i -> xs[i], i -> ys[i]);
  }

  /**
   * The same line with another number of points, by cubic interpolation between its own. Unlike
   * {@link #resampled}, this gives new points directions of their own.
   */
  public Centerline smoothlyResampled(int points) {
    double step = (size() - 1.0) / (points - 1);
    return size() < 4
        ? resampled(points)
        : of(points, i -> cubic(0, i * step), i -> cubic(1, i * step));
  }

  /** Lagrange's polynomial through the four points nearest to a fractional index. */
  private double cubic(int axis, double index) {
    int first = Math.max(0, Math.min(size() - 4, (int) index - 1));
    double u = index - first;
    int at = 2 * first + axis;
    return (u - 2) * (u - 3) * (3 * u * coordinates[at + 2] - (u - 1) * coordinates[at]) / 6
        + u * (u - 1) * ((u - 2) * coordinates[at + 6] - 3 * (u - 3) * coordinates[at + 4]) / 6;
  }

  /** This line from whichever end brings it nearer to another of its size. */
  public Centerline matching(Centerline other) {
    Centerline turned = reversed();
    return meanDistance(other) <= turned.meanDistance(other) ? this : turned;
  }

  /** The mean distance between matching points of two lines of one size. */
  public double meanDistance(Centerline other) {
    if (other.size() != size()) {
      throw new IllegalArgumentException("The centerlines differ in their number of points");
    }
    double sum = 0;
    for (int i = 0; i < size(); i++) {
      sum += distance(i, other.x(i), other.y(i));
    }
    return sum / size();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Centerline line && Arrays.equals(coordinates, line.coordinates);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(coordinates);
  }

  @Override
  public String toString() {
    return "Centerline" + Arrays.toString(coordinates);
  }
}
