package org.wormbench.signal;

/**
 * A cubic spline through values at ascending times. Commons Math has only the natural kind.
 *
 * @param bends the second derivative at each knot
 */
public record CubicSpline(double[] times, double[] values, double[] bends) {
  /**
   * The interpolating spline with not-a-knot ends, as SciPy's. Under four values give straight
   * lines.
   */
  public static CubicSpline through(double[] times, double[] values) {
    int last = times.length - 1;
    double[] bends = new double[times.length];
    if (times.length >= 4) {
      double[] below = new double[last];
      double[] middle = new double[last];
      double[] above = new double[last];
      for (int i = 1; i < last; i++) {
        below[i] = times[i] - times[i - 1];
        above[i] = times[i + 1] - times[i];
        middle[i] = 2 * (below[i] + above[i]);
        bends[i] = 6 * turn(times, values, i);
      }
      // Each end's second derivative continues those of the next two knots, so it is eliminated.
      double first = below[1] / above[1];
      double end = above[last - 1] / below[last - 1];
      middle[1] += below[1] * (1 + first);
      above[1] -= below[1] * first;
      middle[last - 1] += (times[last] - times[last - 1]) * (1 + end);
      below[last - 1] -= (times[last] - times[last - 1]) * end;
      for (int i = 2; i < last; i++) {
        middle[i] -= below[i] / middle[i - 1] * above[i - 1];
        bends[i] -= below[i] / middle[i - 1] * bends[i - 1];
      }
      for (int i = last - 1; i > 0; i--) {
        bends[i] = (bends[i] - above[i] * bends[i + 1]) / middle[i];
      }
      bends[0] = bends[1] + first * (bends[1] - bends[2]);
      bends[last] = bends[last - 1] + end * (bends[last - 1] - bends[last - 2]);
    }
    return new CubicSpline(times, values, bends);
  }

  /** Straight lines from each value to the next. */
  public static CubicSpline straight(double[] times, double[] values) {
    return new CubicSpline(times, values, new double[times.length]);
  }

  /** The change in slope at an inner knot. */
  static double turn(double[] times, double[] values, int i) {
    return (values[i + 1] - values[i]) / (times[i + 1] - times[i])
        - (values[i] - values[i - 1]) / (times[i] - times[i - 1]);
  }

  /** The knot at the end of the piece that holds a time. */
  private int knotAfter(double time) {
    return Math.max(1, Math.min(times.length - 1, Sorted.floor(times, time) + 1));
  }

  /** The value at a time. Beyond the knots, the end pieces go on. */
  public double at(double time) {
    if (times.length == 1) {
      return values[0];
    }
    int i = knotAfter(time);
    double step = times[i] - times[i - 1];
    double late = (time - times[i - 1]) / step;
    double early = 1 - late;
    return early * values[i - 1]
        + late * values[i]
        + step
            * step
            / 6
            * ((early * early * early - early) * bends[i - 1]
                + (late * late * late - late) * bends[i]);
  }

  /** The first derivative at a time. It needs two knots. */
  public double slope(double time) {
    int i = knotAfter(time);
    double step = times[i] - times[i - 1];
    double late = (time - times[i - 1]) / step;
    double early = 1 - late;
    return (values[i] - values[i - 1]) / step
        + step / 6 * ((3 * late * late - 1) * bends[i] - (3 * early * early - 1) * bends[i - 1]);
  }
}
