package org.wormbench.commands.behavior.features;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.commands.behavior.input.RecordingFeatures;
import org.wormbench.features.EventSeries;
import org.wormbench.features.FeatureTrack;
import org.wormbench.features.Need;
import org.wormbench.features.SeriesFile;
import org.wormbench.features.TimeSeries;
import org.wormbench.report.CsvTable;
import org.wormbench.runtime.Lists;

/** The table of Tierpsy's time series, which grows by one recording at a time. */
final class TimeSeriesTable {
  static final String NAME = "timeseries.csv";

  private static final int BLOCK_ROWS = 4096;

  private final List<Column> columns = new ArrayList<>();
  private final CsvTable<Row> sheet;

  private record Column(String name, Set<Need> needs, Function<FeatureTrack, float[]> values) {}

  /** One frame, within a block of each column's values that starts at some row. */
  private record Row(
      String recording, FeatureTrack track, int first, double[][] block, int index) {}

  TimeSeriesTable(int eigenworms) {
    List<TimeSeries> plain =
        Lists.concat(TimeSeries.SUMMARISED, TimeSeries.projections(eigenworms));
    Stream.of(
            plain.stream(),
            plain.stream().map(TimeSeries::derivative),
            TimeSeries.places().stream())
        .flatMap(all -> all)
        .forEach(series -> columns.add(new Column(series.name(), series.needs(), series::of)));
    Stream.of(EventSeries.values())
        .forEach(series -> columns.add(new Column(series.word(), series.needs(1), series::of)));
    sheet =
        new CsvTable<Row>(
                NAME,
                "A row for each worm and frame. Lengths are in micrometres, or in pixels without a scale.",
                Stream::empty)
            .text("recording", "The input.", Row::recording)
            .text("worm_index", "The worm's id.", row -> row.track().id())
            .number(
                "timestamp",
                0,
                "The frame, counted from time 0.",
                row -> row.track().firstFrame() + row.first() + row.index());
    IntStream.range(0, columns.size())
        .forEach(
            i ->
                sheet.floats(
                    columns.get(i).name(),
                    "As Tierpsy defines it.",
                    row -> row.block()[i][row.index()]));
  }

  CsvTable<?> sheet() {
    return sheet;
  }

  /** Adds a recording's rows to the file that the sheet has begun. */
  void append(String name, RecordingFeatures recording, Path file, Progress progress)
      throws IOException {
    progress.begin("Writing time series", recording.tracks().size());
    for (FeatureTrack track : recording.tracks()) {
      List<SeriesFile.Series> stored =
          columns.stream().map(column -> store(column, track, recording)).toList();
      for (int start = 0; start < track.rows(); start += BLOCK_ROWS) {
        int first = start;
        int count = Math.min(BLOCK_ROWS, track.rows() - first);
        double[][] block =
            stored.stream().map(series -> series.read(first, count)).toArray(double[][]::new);
        sheet.append(
            IntStream.range(0, count).mapToObj(index -> new Row(name, track, first, block, index)),
            file,
            progress);
      }
      progress.advance(1);
    }
  }

  private static SeriesFile.Series store(
      Column column, FeatureTrack track, RecordingFeatures recording) {
    SeriesFile.Series series = recording.file().newSeries();
    if (Collections.disjoint(column.needs(), recording.lacking())) {
      float[] values = column.values().apply(track);
      IntStream.range(0, values.length)
          .filter(row -> !(column.needs().contains(Need.HEAD) && track.unsure().get(row)))
          .forEach(row -> series.set(row, values[row]));
    }
    series.finish();
    return series;
  }
}
