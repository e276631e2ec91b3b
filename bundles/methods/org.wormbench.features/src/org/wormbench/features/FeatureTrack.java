package org.wormbench.features;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.wormbench.api.recording.VentralSide;

/**
 * One worm's smoothed skeletons, as series with a row for every frame from its first to its last.
 * Lengths are in micrometres, or in pixels without a scale.
 *
 * @param firstFrame counted from time 0
 * @param unsure the rows whose head may be the tail; none if those are few
 * @param stored the series that are measured frame by frame
 */
public record FeatureTrack(
    String id,
    long firstFrame,
    int rows,
    double framesPerSecond,
    VentralSide ventral,
    BitSet unsure,
    Map<String, SeriesFile.Series> stored) {
  /** A stored series. */
  public double[] read(String name) {
    return stored.get(name).read(0, rows);
  }

  /** The x (axis 0) or y (axis 1) of a part's centre. */
  public double[] centre(BodyPart part, int axis) {
    return read(FrameShape.centre(part, axis));
  }

  /** The rate of change of a series over a third of a second, centred on each row. */
  double[] derivative(double[] values) {
    int lag = (int) Math.max(1, Math.rint(framesPerSecond / 3));
    double[] rates = new double[values.length];
    Arrays.fill(rates, Double.NaN);
    for (int i = 0; i + lag < values.length; i++) {
      rates[i + lag / 2] = (values[i + lag] - values[i]) * framesPerSecond / lag;
    }
    return rates;
  }
}
