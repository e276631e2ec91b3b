package org.wormbench.io.tracks;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.signal.geometry.Curves;

/**
 * The edges of a body at one time, in the units of its sample and from the same end.
 *
 * @param widths at evenly spaced places from tip to tip
 * @param one the points of one side, with x and y in turn
 * @param other those of the other side
 * @param traced whether the sides are a tracker's contour, and were not drawn from the widths
 */
public record Outline(double[] widths, double[] one, double[] other, boolean traced) {
  /** Two sides of as many points each. A width is the distance between matching points. */
  public static Outline between(double[] one, double[] other) {
    double[] widths = new double[one.length / 2];
    Arrays.setAll(
        widths, i -> Math.hypot(one[2 * i] - other[2 * i], one[2 * i + 1] - other[2 * i + 1]));
    return new Outline(widths, one, other, true);
  }

  /** The sides that lie half a width from each point of a sample, at right angles to its line. */
  public static Outline about(TrackSample sample, double[] widths) {
    double[] x = sample.x();
    double[] y = sample.y();
    double[] one = new double[2 * x.length];
    double[] other = new double[one.length];
    for (int i = 0; i < x.length; i++) {
      double alongX = x[Math.min(x.length - 1, i + 1)] - x[Math.max(0, i - 1)];
      double alongY = y[Math.min(x.length - 1, i + 1)] - y[Math.max(0, i - 1)];
      double half =
          widths[i] / 2 / Math.max(Double.MIN_NORMAL, Math.sqrt(alongX * alongX + alongY * alongY));
      one[2 * i] = x[i] - half * alongY;
      one[2 * i + 1] = y[i] + half * alongX;
      other[2 * i] = x[i] + half * alongY;
      other[2 * i + 1] = y[i] - half * alongX;
    }
    return new Outline(widths, one, other, false);
  }

  /**
   * The area within two sides, by the shoelace formula, with or without the edge that closes them
   * at their first points.
   */
  public static double area(double[] one, double[] other, boolean closed) {
    int end = one.length - 2;
    int otherEnd = other.length - 2;
    double across =
        one[end] * other[otherEnd + 1]
            - one[end + 1] * other[otherEnd]
            + (closed ? other[0] * one[1] - other[1] * one[0] : 0);
    return Math.abs(shoelace(one) - shoelace(other) + across) / 2;
  }

  private static double shoelace(double[] side) {
    double sum = 0;
    for (int i = 2; i < side.length; i += 2) {
      sum += side[i - 2] * side[i + 1] - side[i - 1] * side[i];
    }
    return sum;
  }

  /** Its widths at so many evenly spaced places. */
  public double[] widthsAt(int count) {
    double[] places = new double[count];
    Arrays.setAll(places, i -> i * (widths.length - 1.0) / (count - 1));
    return Curves.at(widths, 1, places);
  }

  /** This outline scaled about the origin, then shifted. */
  public Outline transformed(double scale, double shiftX, double shiftY) {
    UnaryOperator<double[]> moved =
        side ->
            IntStream.range(0, side.length)
                .mapToDouble(i -> side[i] * scale + ((i & 1) == 0 ? shiftX : shiftY))
                .toArray();
    return new Outline(
        Arrays.stream(widths).map(width -> width * scale).toArray(),
        moved.apply(one),
        moved.apply(other),
        traced);
  }

  /** Whether every number of it is known. */
  public boolean isComplete() {
    return Stream.of(widths, one, other)
        .allMatch(values -> values.length > 0 && Double.isFinite(Arrays.stream(values).sum()));
  }
}
