package org.wormbench.commands.behavior.features;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.commands.compare.ComparisonTables;
import org.wormbench.features.Need;
import org.wormbench.features.summary.FeatureSet;
import org.wormbench.report.CsvTable;
import org.wormbench.report.HtmlTable;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.segmentation.audit.QualityRecord;

/** The tables of a run's features, and what to say of those that are empty. */
record FeatureTables(FeaturesSettings settings, List<FeatureRow> rows) {
  static final String FEATURES = "features.csv";
  static final String EMPTY = "empty.csv";

  private record Lack(FeatureRow row, String reason, List<String> names) {}

  CsvTable<?> features() {
    CsvTable<FeatureRow> sheet =
        FeatureRow.sheet(
                FEATURES,
                "A row for each "
                    + settings.per().name().toLowerCase(Locale.ROOT)
                    + (settings.windows().isPresent() ? " and time window" : "")
                    + ". Units are micrometres, seconds and radians.",
                rows::stream,
                row -> row,
                settings.windows().isPresent())
            .text(
                "group",
                "Its condition; 'all' if none was given.",
                row -> row.identity().condition().group());
    ComparisonTables.conditions(sheet, row -> row.identity().condition())
        .text("quality", QualityRecord.MEANING, row -> row.identity().quality())
        .number("frames_per_s", "The frame rate.", row -> row.span().framesPerSecond())
        .number("first_s", 4, "The time of its first frame.", row -> row.span().firstSeconds())
        .number("last_s", 4, "That of its last.", row -> row.span().lastSeconds())
        .number(
            "n_skeletons", 0, "The skeletons that it has after smoothing.", FeatureRow::skeletons)
        .number(
            "tracked_s",
            2,
            "The same in seconds.",
            row -> row.skeletons() / row.span().framesPerSecond());
    FeatureSet.union(settings.sets())
        .forEach(
            feature ->
                sheet.floats(
                    feature.name(), feature.meaning(), row -> row.features().get(feature.name())));
    return sheet;
  }

  private Stream<Lack> lacks() {
    return rows.stream()
        .flatMap(
            row ->
                row.features().reasons().entrySet().stream()
                    .collect(
                        Collectors.groupingBy(
                            Map.Entry::getValue,
                            LinkedHashMap::new,
                            Collectors.mapping(Map.Entry::getKey, Collectors.toList())))
                    .entrySet()
                    .stream()
                    .map(reason -> new Lack(row, reason.getKey(), reason.getValue())));
  }

  CsvTable<?> reasons() {
    return FeatureRow.sheet(
            EMPTY,
            "A row for each row of features.csv, and each reason why some of its features are empty.",
            this::lacks,
            Lack::row,
            settings.windows().isPresent())
        .text("reason", "Why.", Lack::reason)
        .text(
            "measures",
            "The features that are empty for it.",
            lack -> String.join(" ", lack.names()));
  }

  /** One for each thing that some recordings lack. */
  List<String> warnings() {
    return Stream.of(Need.values())
        .map(
            need ->
                lacks()
                    .filter(
                        lack -> lack.row().skeletons() > 0 && lack.reason().startsWith(need.lack()))
                    .toList())
        .filter(found -> !found.isEmpty())
        .map(
            found ->
                Words.format(
                    "Up to %s of %s are empty. %s",
                    Words.count(
                        found.stream().mapToInt(lack -> lack.names().size()).max().orElseThrow(),
                        "feature"),
                    Words.some(
                        found.stream()
                            .map(lack -> lack.row().identity().source())
                            .distinct()
                            .toList()),
                    found.get(0).reason()))
        .toList();
  }

  /** The first few features of the first few rows, for the report. */
  HtmlTable grid(int mostRows, int mostFeatures) {
    List<FeatureRow> shown = rows.stream().limit(mostRows).toList();
    List<String> heads =
        shown.stream()
            .map(
                row ->
                    Stream.of(
                            UserPaths.nameOf(Path.of(row.identity().source())),
                            row.identity().well(),
                            row.identity().id(),
                            settings.windows().isPresent()
                                ? settings.stretches().get(row.window()).ends(":", "end")
                                : "")
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(" ")))
            .toList();
    return new HtmlTable(
        "Features",
        "The first few. " + FEATURES + " has all.",
        "Feature",
        heads,
        FeatureSet.union(settings.sets()).stream()
            .limit(mostFeatures)
            .map(
                feature ->
                    new HtmlTable.Row(
                        feature.name(),
                        shown.stream()
                            .map(row -> HtmlTable.number(row.features().get(feature.name())))
                            .toList()))
            .toList());
  }
}
