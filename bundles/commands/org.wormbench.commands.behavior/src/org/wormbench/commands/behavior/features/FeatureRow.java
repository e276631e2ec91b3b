package org.wormbench.commands.behavior.features;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.wormbench.behavior.WormSubject;
import org.wormbench.features.summary.FeatureValues;
import org.wormbench.features.summary.TrackSlice;
import org.wormbench.report.CsvTable;

/**
 * The features of one recording, well or worm, in one time window.
 *
 * @param identity its id is empty unless it is one worm, and its well if it is a whole recording
 * @param window the index of its window
 * @param skeletons the frames that have one after smoothing
 */
record FeatureRow(
    WormSubject.Identity identity, int window, Span span, long skeletons, FeatureValues features) {
  /** Its frame rate, and the times of its first and last frames; NaN if it has no frame. */
  record Span(double framesPerSecond, double firstSeconds, double lastSeconds) {
    static Span of(List<TrackSlice> pool, double rate) {
      LongSummaryStatistics frames =
          pool.stream()
              .flatMapToLong(
                  slice ->
                      LongStream.of(slice.from(), slice.to() - 1L)
                          .map(row -> slice.track().firstFrame() + row))
              .summaryStatistics();
      return pool.isEmpty()
          ? new Span(rate, Double.NaN, Double.NaN)
          : new Span(rate, frames.getMin() / rate, frames.getMax() / rate);
    }
  }

  /** A table with the columns that say which row each is. */
  static <R> CsvTable<R> sheet(
      String name,
      String about,
      Supplier<Stream<R>> rows,
      Function<R, FeatureRow> own,
      boolean windowed) {
    return new CsvTable<>(name, about, rows)
        .text("recording", "The input.", row -> own.apply(row).identity().source())
        .text(
            "well",
            "The well, unless the row is of a whole recording.",
            row -> own.apply(row).identity().well())
        .text("worm", "The worm's id, with --per worm.", row -> own.apply(row).identity().id())
        .number(
            "window",
            0,
            "The index of the time window, from 0, with --windows.",
            row -> windowed ? own.apply(row).window() : Double.NaN);
  }
}
