package org.wormbench.commands.behavior.input;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.wormbench.api.InputException;
import org.wormbench.behavior.assay.Stimulus;
import org.wormbench.commands.compare.FileCells;
import org.wormbench.io.ColumnNames;
import org.wormbench.io.Table;

/** A table of the times of stimuli, for every recording or for each. */
record StimulusTable(Path path, List<Entry> entries, List<String> warnings) {
  private static final List<String> STARTS = List.of("time", "start", "onset");
  private static final Map<String, Double> SECONDS =
      Map.of("_s", 1.0, "_sec", 1.0, "_seconds", 1.0, "_ms", 0.001, "_min", 60.0);
  private static final int MAX_ROWS = 100_000;

  /** An empty file stands for any. */
  record Entry(String file, Stimulus stimulus) {}

  static StimulusTable read(Path path) {
    try (Table table = Table.open(path)) {
      List<String> names =
          table.header(
              own -> UnitColumn.find(own, STARTS, SECONDS).isPresent(),
              "time_s (or time_ms, or time_min)");
      ToDoubleBiFunction<Table.Row, List<String>> seconds =
          (row, stems) ->
              UnitColumn.find(names, stems, SECONDS)
                  .map(column -> column.of(table, row))
                  .orElse(Double.NaN);
      UnitColumn.requireUnique(path, names);
      Set<Entry> entries = new LinkedHashSet<>();
      for (Table.Row row : table.rows()) {
        table.requireWithin(row, names);
        table.refuseTotal(row, 0, "first cell");
        double start = seconds.applyAsDouble(row, STARTS);
        double end =
            DoubleStream.of(
                    seconds.applyAsDouble(row, List.of("end", "stop")),
                    start + seconds.applyAsDouble(row, List.of("duration")),
                    start)
                .filter(Double::isFinite)
                .findFirst()
                .orElse(Double.NaN);
        if (!(end >= start) || entries.size() == MAX_ROWS) {
          throw table.problem(
              row,
              entries.size() == MAX_ROWS
                  ? "the limit of 100,000 stimuli is passed"
                  : "the time is missing, or comes after the end",
              "Give a row for each stimulus, with its start.");
        }
        entries.add(
            new Entry(row.text(Table.column(names, ColumnNames.FILE)), new Stimulus(start, end)));
      }
      if (entries.isEmpty()) {
        throw new InputException(
            path + " lists no stimulus.", "Give a row for each, with its time.");
      }
      return new StimulusTable(path, List.copyOf(entries), table.warnings());
    }
  }

  List<Stimulus> of(Path input) {
    return FileCells.about(input, path, entries, Entry::file).stream()
        .map(Entry::stimulus)
        .toList();
  }
}
