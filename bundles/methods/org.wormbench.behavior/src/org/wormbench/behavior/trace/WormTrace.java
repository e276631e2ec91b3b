package org.wormbench.behavior.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wormbench.api.result.Pose;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.tracks.SampleField;

/**
 * One worm as it was tracked, with a row for each time. Cleaning changes it in place.
 *
 * @param seconds ascending
 * @param frames each row's index in the recording; -1 if it is not known
 * @param x the centroid, in millimetres or pixels; NaN where it has no place on the plate
 * @param postures null where there is none
 * @param headConfidence NaN where the tracker states none
 * @param interval the usual seconds from one row to the next
 * @param frameSeconds those from one frame to the very next, which are fewer if most are missing
 * @param jumps the rows that the tracker reached by a jump
 * @param flaws how often each was found
 */
public record WormTrace(
    double[] seconds,
    int[] frames,
    double[] x,
    double[] y,
    WormPosture[] postures,
    float[] headConfidence,
    double interval,
    double frameSeconds,
    BitSet jumps,
    Map<TrackFlaw, Integer> flaws) {
  /**
   * Places and postures are followed across this many seconds. Rounding may lengthen half a second.
   */
  public static final double BRIDGE_SECONDS = 0.55;

  /** The mean confidence in the head; NaN if none is stated. */
  public double meanHeadConfidence() {
    return Arrays.stream(posedRows())
        .mapToDouble(row -> headConfidence[row])
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /** Whether the tracker was unsure of the head for a notable part of the time. */
  public boolean hasUnsureHead() {
    return flaws.containsKey(TrackFlaw.HEAD_UNSURE);
  }

  /** Notes such a head among the flaws. */
  void noteUnsureHead() {
    note(
        TrackFlaw.HEAD_UNSURE,
        posedTime().share(row -> headConfidence[row] < Pose.SURE_HEAD) > SampleField.UNSURE_SHARE
            ? 1
            : 0);
  }

  /** The number of rows. */
  public int size() {
    return seconds.length;
  }

  /** Whether a row has a place. */
  public boolean isPlaced(int row) {
    return !Double.isNaN(x[row]);
  }

  /** The time for which it has a posture. */
  public TrackedTime posedTime() {
    return new TrackedTime(this, row -> postures[row] != null);
  }

  /** The rows that have a place. */
  public int[] placedRows() {
    return IntStream.range(0, size()).filter(this::isPlaced).toArray();
  }

  /** The rows that have a posture. */
  public int[] posedRows() {
    return IntStream.range(0, size()).filter(row -> postures[row] != null).toArray();
  }

  /** The distance between the centroids of two rows. */
  double distance(int from, int to) {
    double across = x[to] - x[from];
    double down = y[to] - y[from];
    return Math.sqrt(across * across + down * down);
  }

  /** The median length of the body; NaN without postures. */
  public double bodyLength() {
    return Quantiles.median(
        Arrays.stream(posedRows()).mapToDouble(row -> postures[row].length()).toArray());
  }

  /** The rows with a posture, split wherever the next is more than some seconds away. */
  public List<int[]> stretches(double gapSeconds) {
    return stretches(gapSeconds, row -> true);
  }

  /** The same, split also wherever a test of the rows changes its answer. */
  public List<int[]> stretches(double gapSeconds, IntPredicate test) {
    int[] rows = posedRows();
    List<int[]> stretches = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= rows.length; i++) {
      if (i == rows.length
          || seconds[rows[i]] - seconds[rows[i - 1]] > gapSeconds
          || test.test(rows[i]) != test.test(rows[i - 1])) {
        stretches.add(Arrays.copyOfRange(rows, first, i));
        first = i;
      }
    }
    return stretches;
  }

  /** The times of some rows. */
  public double[] secondsOf(int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> seconds[row]).toArray();
  }

  /** A value for each row, none of them known yet. */
  public float[] unknown() {
    float[] values = new float[size()];
    Arrays.fill(values, Float.NaN);
    return values;
  }

  /** Notes a flaw, if it was found at all. */
  public void note(TrackFlaw flaw, int count) {
    if (count > 0) {
      flaws.merge(flaw, count, Integer::sum);
    }
  }

  /** Forgets a row's place. */
  void unplace(int row) {
    x[row] = Double.NaN;
    y[row] = Double.NaN;
  }
}
