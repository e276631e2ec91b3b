package org.wormbench.commands.behavior.features;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.commands.behavior.input.TrackSource;
import org.wormbench.commands.compare.ComparisonReport;
import org.wormbench.commands.compare.MeasureTable;
import org.wormbench.features.summary.FeatureSet;
import org.wormbench.io.results.EigenwormFile;
import org.wormbench.report.Report;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.text.Words;

/** From tracks to Tierpsy's features. */
@Component(service = Command.class)
public final class FeaturesCommand extends Command<FeaturesSettings> {
  /** The name of the command. */
  public static final String NAME = "features";

  private static final String PAIRS = "tierpsy_files";
  private static final int SHOWN_ROWS = 6;
  private static final int SHOWN_FEATURES = 16;

  /** Declares the command. */
  public FeaturesCommand() {
    super(
        NAME,
        62,
        FeaturesSettings.class,
        "Computes Tierpsy's features under its own names, and compares groups on them. Writes features.csv, Tierpsy's summary files and report.html.");
  }

  @Override
  public Outcome run(FeaturesSettings settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    RunRecord.requireOwn(settings.out(), List.of(NAME));
    List<SummaryPair> pairs = SummaryPair.all(settings, started);
    List<String> pairNames = pairs.stream().flatMap(pair -> pair.names().stream()).toList();
    try (ResultFolder folder =
        ResultFolder.claim(
            settings.out(), files(settings.out(), pairNames), settings.overwrite())) {
      Stream.concat(settings.inputs().files(), settings.eigenworms().stream())
          .forEach(folder::protect);
      List<String> warnings = new ArrayList<>();
      List<FeatureRow> rows = read(settings, folder, warnings, progress);
      FeatureTables tables = new FeatureTables(settings, rows);
      pairs.forEach(pair -> pair.write(rows, folder));
      MeasureTable written =
          MeasureTable.read(
              List.of(
                  folder.write(
                      FeatureTables.FEATURES, file -> tables.features().write(file, progress))),
              progress);
      progress.begin("Comparing groups", 0);
      ComparisonReport comparison =
          new ComparisonReport(
              settings.statistics().compare(written.observations(), written.usual(), progress),
              false);
      ObjectNode record = RunRecord.begin(NAME, started, settings);
      pairNames.forEach(record.putObject("result").put("rows", rows.size()).putArray(PAIRS)::add);
      String found =
          Words.count(FeatureSet.union(settings.sets()).size(), "feature")
              + " in "
              + Words.count(rows.size(), "row")
              + ", from "
              + Words.count(rows.stream().mapToLong(FeatureRow::skeletons).sum(), "skeleton")
              + ".";
      return new Report("Features", settings.inputs().title(), settings)
          .warnings(
              Stream.of(warnings, tables.warnings(), comparison.warnings())
                  .flatMap(List::stream)
                  .toList())
          .draw(comparison::figures)
          .grids(List.of(comparison.grid(), tables.grid(SHOWN_ROWS, SHOWN_FEATURES)))
          .sheets(Lists.concat(List.of(tables.features(), tables.reasons()), comparison.sheets()))
          .methods(methods(settings) + comparison.methods())
          .publish(folder, record, found + comparison.summary(), progress);
    }
  }

  /**
   * The summary files are named by their time, so those of an earlier run are listed too, to be
   * replaced.
   */
  private static List<String> files(Path out, List<String> pairNames) {
    Stream<String> earlier =
        RunRecord.of(List.of(NAME), out).stream()
            .flatMap(run -> run.path("result").path(PAIRS).valueStream())
            .map(JsonNode::asText)
            .filter(SummaryPair::isName);
    return Report.names(
        Stream.of(
                Stream.of(FeatureTables.FEATURES, FeatureTables.EMPTY, TimeSeriesTable.NAME),
                ComparisonReport.TABLES.stream(),
                pairNames.stream(),
                earlier)
            .flatMap(names -> names)
            .distinct()
            .toList(),
        ComparisonReport.FIGURES);
  }

  private static List<FeatureRow> read(
      FeaturesSettings settings, ResultFolder folder, List<String> warnings, Progress progress)
      throws IOException {
    List<double[]> eigenworms =
        settings
            .eigenworms()
            .map(path -> EigenwormFile.readEitherWay(path, Centerline.POINTS - 1))
            .orElse(List.of());
    TrackSource.Listing listing = TrackSource.all(settings.inputs(), warnings);
    FeatureRowReader reader = new FeatureRowReader(settings, eigenworms, warnings, progress);
    TimeSeriesTable series = new TimeSeriesTable(eigenworms.size());
    Optional<Path> seriesFile =
        settings.timeSeries()
            ? Optional.of(
                folder.write(TimeSeriesTable.NAME, file -> series.sheet().write(file, progress)))
            : Optional.empty();
    List<FeatureRow> rows = new ArrayList<>();
    for (TrackSource source : listing.sources()) {
      rows.addAll(
          reader.read(
              source,
              recording -> {
                if (seriesFile.isPresent()) {
                  series.append(source.path().toString(), recording, seriesFile.get(), progress);
                }
              }));
    }
    return listing.byGroup(rows, row -> row.identity().condition().group(), warnings);
  }

  private static String methods(FeaturesSettings settings) {
    return Words.format(
        "Features were computed with Wormbench %s, by the definitions of Tierpsy Tracker %s (Javer et al. 2018; sets: %s), and summarised for each %s%s. Frames in which a worm touched itself or another were %s. Widths are a tracker's own where it gave any, and else are taken between the edges at half of the body's contrast.",
        Release.version(),
        SummaryPair.TIERPSY_VERSION,
        settings.sets().stream().map(FeatureSet::word).collect(Collectors.joining(", ")),
        settings.per().name().toLowerCase(Locale.ROOT),
        settings.windows().map(windows -> " in the time windows " + windows + " s").orElse(""),
        settings.withoutCoils() ? "left out" : "included");
  }
}
