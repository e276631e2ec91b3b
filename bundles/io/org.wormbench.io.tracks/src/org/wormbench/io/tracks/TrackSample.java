package org.wormbench.io.tracks;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One worm at one time: any number of points, of which some may be NaN.
 *
 * @param details a value for each {@link SampleField}
 */
public record TrackSample(
    double seconds,
    double[] x,
    double[] y,
    LineOrientation orientation,
    double[] details,
    WconExtras extras) {
  /** One detail; NaN if it is not known. */
  public double detail(SampleField detail) {
    return details[detail.ordinal()];
  }

  /** The same sample with other points. */
  public TrackSample at(double[] otherX, double[] otherY) {
    return new TrackSample(seconds, otherX, otherY, orientation, details, extras);
  }

  /** Whether it has a point, and every point is known. */
  public boolean isComplete() {
    return x.length > 0 && IntStream.range(0, x.length).allMatch(i -> Double.isFinite(x[i] + y[i]));
  }

  /** Whether another sample has the very same points. */
  boolean liesOn(TrackSample other) {
    return Arrays.equals(x, other.x) && Arrays.equals(y, other.y);
  }
}
