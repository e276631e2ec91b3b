package org.wormbench.api.postprocess;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The estimates for one worm, with a row for each frame interval, dropped frames included.
 *
 * @param rows none for a gap, one for a settled posture, or one from each end if the head is open
 */
public record PoseSeries(double framesPerSecond, List<List<Estimate>> rows) {
  /** Keeps copies of the lists. */
  public PoseSeries {
    rows = List.copyOf(rows.stream().map(List::copyOf).toList());
  }

  /** A series of the same length and rate, with each row given by its index. */
  public PoseSeries withRows(IntFunction<List<Estimate>> row) {
    return new PoseSeries(framesPerSecond, IntStream.range(0, rows.size()).mapToObj(row).toList());
  }

  /** The number of rows that are no gap. */
  public long filled() {
    return rows.stream().filter(row -> !row.isEmpty()).count();
  }
}
