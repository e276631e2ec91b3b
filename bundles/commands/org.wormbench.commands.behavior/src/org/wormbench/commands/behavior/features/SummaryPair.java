package org.wormbench.commands.behavior.features;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.wormbench.features.summary.FeatureSet;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.text.Decimals;
import org.wormbench.runtime.text.SpreadsheetText;

/**
 * One of Tierpsy's pairs of summary files: a table of features, and one of the files that its rows
 * are from.
 */
record SummaryPair(FeaturesSettings settings, FeatureSet set, int window, Instant started) {
  /** The version whose definitions the features follow. */
  static final String TIERPSY_VERSION = "1.5.2";

  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  /** One for each set and time window. */
  static List<SummaryPair> all(FeaturesSettings settings, Instant started) {
    return settings.sets().stream()
        .flatMap(
            set ->
                IntStream.range(0, settings.stretches().size())
                    .mapToObj(window -> new SummaryPair(settings, set, window, started)))
        .toList();
  }

  /** Whether a file's name is that of such a table. */
  static boolean isName(String name) {
    return name.matches("(features|filenames)_summary_\\w+\\.csv");
  }

  private String kind() {
    return settings.per() == FeaturesSettings.Pool.WORM ? "tierpsy_trajectory" : "tierpsy_plate";
  }

  /** The names of the features' table and of the files'. */
  List<String> names() {
    String ending =
        (set == FeatureSet.ALL ? "" : set.word() + "_")
            + kind()
            + DateTimeFormatter.ofPattern("_yyyyMMdd_HHmmss", Locale.ROOT)
                .format(started.atZone(ZoneId.systemDefault()))
            + (settings.windows().isPresent() ? "_window_" + window : "")
            + ".csv";
    return List.of("features_summary_" + ending, "filenames_summary_" + ending);
  }

  void write(List<FeatureRow> all, ResultFolder folder) {
    List<String> sources =
        all.stream().map(row -> row.identity().source()).distinct().sorted().toList();
    List<FeatureRow> rows =
        all.stream()
            .filter(row -> row.window() == window && row.skeletons() > 0)
            .sorted(Comparator.comparing(row -> row.identity().source()))
            .toList();
    folder.write(names().get(0), file -> writeFeatures(rows, sources, file));
    folder.write(
        names().get(1),
        file ->
            writeFiles(
                rows.stream().map(row -> row.identity().source()).collect(Collectors.toSet()),
                sources,
                file));
  }

  private void writeFeatures(List<FeatureRow> rows, List<String> sources, Path file)
      throws IOException {
    Map<String, Function<FeatureRow, String>> columns = new LinkedHashMap<>();
    columns.put(
        "file_id",
        row -> Integer.toString(Collections.binarySearch(sources, row.identity().source())));
    if (settings.per() == FeaturesSettings.Pool.WORM) {
      columns.put("worm_index", row -> SpreadsheetText.escape(row.identity().id()));
    }
    columns.put("n_skeletons", row -> Long.toString(row.skeletons()));
    if (rows.stream().anyMatch(row -> !row.identity().well().isEmpty())) {
      columns.put("well_name", row -> SpreadsheetText.escape(row.identity().well()));
      columns.put("is_good_well", row -> "True");
    }
    set.features()
        .forEach(
            feature ->
                columns.put(
                    feature.name(),
                    row -> Decimals.significant(row.features().get(feature.name()), 9)));
    try (Writer out = Files.newBufferedWriter(file);
        CSVPrinter table = new CSVPrinter(out, FORMAT)) {
      out.write(comment("FILENAMES SUMMARY FILE", partner(1)));
      table.printRecord(columns.keySet());
      for (FeatureRow row : rows) {
        table.printRecord(columns.values().stream().map(cell -> cell.apply(row)));
      }
    }
  }

  private void writeFiles(Set<String> good, List<String> sources, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file);
        CSVPrinter table = new CSVPrinter(out, FORMAT)) {
      out.write(
          comment("FEATURE SUMMARIES FILE", partner(0))
              + comment("TIERPSY_VERSION", TIERPSY_VERSION)
              + comment("SUMMARY_TYPE", kind())
              + comment("SELECTED FEATURES", set.word()));
      if (settings.windows().isPresent()) {
        out.write(
            comment("TIME WINDOW ID", Integer.toString(window))
                + comment(
                    "TIME WINDOW INTERVAL(S) [START END]",
                    "[" + settings.stretches().get(window).ends(", ", "-1") + "]")
                + comment("TIME UNITS", "seconds"));
      }
      table.printRecord("file_id", "filename", "is_good");
      for (int id = 0; id < sources.size(); id++) {
        table.printRecord(
            id,
            SpreadsheetText.escape(sources.get(id)),
            good.contains(sources.get(id)) ? "True" : "False");
      }
    }
  }

  private String partner(int which) {
    return FORMAT.format(
        settings
            .out()
            .toAbsolutePath()
            .normalize()
            .resolve(names().get(which))
            .toString()
            .replaceAll("\\p{Cntrl}", "?"));
  }

  private static String comment(String key, String value) {
    return "# " + key + "," + value + "\n";
  }
}
