package org.wormbench.signal.geometry;

import java.util.Arrays;

/** Open curves in double precision, whose points are x and y in turn. */
public final class Curves {
  private Curves() {}

  /** The length along a curve up to each of its points. */
  public static double[] arcLengths(double[] curve) {
    double[] arc = new double[curve.length / 2];
    for (int i = 1; i < arc.length; i++) {
      double across = curve[2 * i] - curve[2 * i - 2];
      double down = curve[2 * i + 1] - curve[2 * i - 1];
      arc[i] = arc[i - 1] + Math.sqrt(across * across + down * down);
    }
    return arc;
  }

  /** The fractional indices of so many places at equal steps of arc length, from end to end. */
  public static double[] evenPlaces(double[] curve, int count) {
    double[] arc = arcLengths(curve);
    double[] places = new double[count];
    int step = 0;
    for (int i = 0; i < count && arc.length > 1; i++) {
      double goal = arc[arc.length - 1] * i / (count - 1);
      while (step < arc.length - 2 && arc[step + 1] < goal) {
        step++;
      }
      places[i] =
          step + (arc[step + 1] > arc[step] ? (goal - arc[step]) / (arc[step + 1] - arc[step]) : 0);
    }
    return places;
  }

  /** Interpolates linearly at fractional indices, where each index has {@code stride} values. */
  public static double[] at(double[] values, int stride, double[] places) {
    int last = values.length / stride - 1;
    double[] found = new double[stride * places.length];
    for (int i = 0; i < places.length; i++) {
      int below = Math.min(last, (int) places[i]);
      int above = Math.min(last, below + 1);
      for (int k = 0; k < stride; k++) {
        found[stride * i + k] =
            values[stride * below + k]
                + (places[i] - below) * (values[stride * above + k] - values[stride * below + k]);
      }
    }
    return found;
  }

  /** The curve itself if it has so many points, and else so many at equal steps along it. */
  public static double[] withPoints(double[] curve, int count) {
    return curve.length == 2 * count ? curve : at(curve, 2, evenPlaces(curve, count));
  }

  /** The same values from the other end, where each index has {@code stride} of them. */
  public static double[] reversed(double[] values, int stride) {
    double[] turned = new double[values.length];
    Arrays.setAll(turned, i -> values[values.length - stride - i + 2 * (i % stride)]);
    return turned;
  }

  /**
   * The signed curvature at each point, from central differences that reach so many points each
   * way, or to the end.
   */
  public static double[] curvature(double[] curve, int reach) {
    double[] first = gradient(curve, reach);
    double[] second = gradient(first, reach);
    double[] curvature = new double[curve.length / 2];
    for (int i = 0; i < curvature.length; i++) {
      double square = first[2 * i] * first[2 * i] + first[2 * i + 1] * first[2 * i + 1];
      curvature[i] =
          (first[2 * i] * second[2 * i + 1] - first[2 * i + 1] * second[2 * i])
              / (square * Math.sqrt(square));
    }
    return curvature;
  }

  private static double[] gradient(double[] curve, int reach) {
    double[] slopes = new double[curve.length];
    for (int i = 0; i < curve.length / 2; i++) {
      int from = Math.max(0, i - reach);
      int to = Math.min(curve.length / 2 - 1, i + reach);
      slopes[2 * i] = (curve[2 * to] - curve[2 * from]) / (to - from);
      slopes[2 * i + 1] = (curve[2 * to + 1] - curve[2 * from + 1]) / (to - from);
    }
    return slopes;
  }
}
