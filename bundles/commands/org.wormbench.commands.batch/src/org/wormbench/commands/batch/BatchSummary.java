package org.wormbench.commands.batch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Outcome;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.report.CsvTable;
import org.wormbench.report.Fact;
import org.wormbench.report.HtmlTable;
import org.wormbench.report.Report;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.segmentation.audit.QualityRecord;
import org.wormbench.segmentation.audit.ResultQuality;

/** The table and the report of a batch. */
final class BatchSummary {
  /** The name of the table. */
  static final String TABLE = "summary.csv";

  /** The files that it writes. */
  static final List<String> FILES = Report.names(List.of(TABLE), List.of());

  private static final int MOST_LISTED = 2000;
  private static final int MOST_WARNED = 20;

  private final BatchSettings settings;
  private final List<Line> lines;

  /** Its record is missing unless it is done. */
  private record Line(BatchItem item, ItemStatus status, JsonNode run) {
    double number(String pointer) {
      return run.at(pointer).asDouble(Double.NaN);
    }

    double resolved() {
      return number("/result/frames_by_status/resolved")
          / run.at("/result/frames_by_status").valueStream().mapToLong(JsonNode::asLong).sum();
    }

    QualityRecord quality() {
      return QualityRecord.in(run);
    }

    String verdict() {
      return status.state() == ItemStatus.State.FAILED
          ? ResultQuality.Verdict.FAILED.label()
          : quality().verdict();
    }

    String warnings() {
      return run.path("warnings")
          .valueStream()
          .map(JsonNode::asText)
          .collect(Collectors.joining(" "));
    }
  }

  BatchSummary(BatchSettings settings, List<BatchItem> items, List<ItemStatus> statuses) {
    this.settings = settings;
    lines =
        IntStream.range(0, items.size())
            .mapToObj(
                i ->
                    new Line(
                        items.get(i),
                        statuses.get(i),
                        Optional.of(items.get(i).results())
                            .filter(folder -> statuses.get(i).state() == ItemStatus.State.DONE)
                            .flatMap(PoseFiles::recordIn)
                            .orElse(MissingNode.getInstance())))
            .toList();
  }

  private long count(ItemStatus.State state) {
    return lines.stream().filter(line -> line.status().state() == state).count();
  }

  /** One for each file that has no results, though it was meant to. */
  List<String> warnings() {
    Set<ItemStatus.State> ordinary = Set.of(ItemStatus.State.DONE, ItemStatus.State.WAITING);
    return lines.stream()
        .filter(
            line -> line.item().passedOver().isEmpty() && !ordinary.contains(line.status().state()))
        .map(
            line ->
                line.item().name()
                    + ", "
                    + line.status().state().label()
                    + ": "
                    + line.status().reason())
        .toList();
  }

  private String place(Line line) {
    return line.run().isMissingNode()
        ? ""
        : settings
            .out()
            .toAbsolutePath()
            .normalize()
            .relativize(line.item().results())
            .toString()
            .replace(File.separatorChar, '/');
  }

  /** Writes them, does the work that reads them, and then fails if any recording did. */
  Outcome publish(ResultFolder folder, Instant started, IOSupplier<Outcome> then, Progress progress)
      throws IOException {
    List<ItemStatus.State> states =
        Stream.of(ItemStatus.State.values()).filter(state -> count(state) > 0).toList();
    String tally =
        states.stream()
                .map(state -> Words.format("%,d %s", count(state), state.label()))
                .collect(Collectors.joining(", "))
            + "."
            + doubts();
    ObjectNode record = RunRecord.begin(BatchCommand.NAME, started, settings);
    lines.stream()
        .map(this::place)
        .filter(place -> !place.isEmpty())
        .forEach(record.putArray("results")::add);
    Outcome outcome =
        new Report("Batch", UserPaths.nameOf(settings.input()), settings)
            .headlines(
                states.stream()
                    .map(state -> new Fact(state.label(), Words.format("%,d", count(state))))
                    .toList())
            .warnings(warnings())
            .warnings(
                lines.stream()
                    .flatMap(line -> line.quality().warning(line.item().name()).stream())
                    .limit(MOST_WARNED)
                    .toList())
            .grids(List.of(grid()))
            .sheets(List.of(sheet()))
            .publish(folder, record, tally, progress)
            .and(then.get());
    if (count(ItemStatus.State.FAILED) + count(ItemStatus.State.UNFINISHED) > 0) {
      outcome.warnings().forEach(warning -> progress.note("warning: " + warning));
      throw new IncompleteBatchException(tally, folder.path().resolve(Report.FILE));
    }
    return outcome;
  }

  private String doubts() {
    long doubtful = lines.stream().filter(line -> line.quality().isDoubtful()).count();
    return doubtful == 0
        ? ""
        : " The audit objects to "
            + Words.count(doubtful, "result")
            + "; see the column 'quality'.";
  }

  private HtmlTable grid() {
    return new HtmlTable(
        "Files",
        "Each recording's own report is in its folder within results/.",
        "File",
        List.of("Status", "Quality", "Frames", "With a centerline", "Remarks"),
        lines.stream().limit(MOST_LISTED).map(BatchSummary::row).toList());
  }

  private static HtmlTable.Row row(Line line) {
    return new HtmlTable.Row(
        line.item().name(),
        List.of(
            line.status().state().label(),
            line.verdict(),
            line.run().isMissingNode() ? "–" : Words.format("%,.0f", line.number("/input/frames")),
            line.run().isMissingNode() ? "–" : Words.format("%.1f%%", 100 * line.resolved()),
            line.run().isMissingNode()
                ? line.status().reason()
                : String.join(" ", line.quality().reasons()) + " " + line.warnings()));
  }

  private CsvTable<Line> sheet() {
    return new CsvTable<>(TABLE, "A row for each file.", lines::stream)
        .text("file", "The recording.", line -> line.item().name())
        .text(
            "status", "done, skipped, unfinished or failed.", line -> line.status().state().label())
        .text("reason", "Why, if it was not done in this run.", line -> line.status().reason())
        .text("results", "Its result folder, from this table's.", this::place)
        .text("group", "Its group in the index table.", line -> line.item().condition().group())
        .number("frames", 0, "How many were analysed.", line -> line.number("/input/frames"))
        .number("fps", "Its frame rate.", line -> line.number("/input/fps"))
        .number(
            "worms",
            0,
            "How many tracks it has.",
            line ->
                line.run().isMissingNode() ? Double.NaN : line.run().at("/result/worms").asInt(1))
        .number("resolved", 4, "The share of their frames with a centerline.", Line::resolved)
        .number(
            "head_confidence",
            3,
            "The mean confidence in the head, for one worm.",
            line -> line.number("/result/head_confidence"))
        .text("warnings", "Those of its run.", Line::warnings)
        .text("quality", QualityRecord.MEANING, Line::verdict)
        .text(
            "quality_reasons",
            "What the audit objects to.",
            line -> String.join(" ", line.quality().reasons()))
        .text("plate", "Its plate in the index table.", line -> line.item().condition().plate())
        .text("day", "Its day there.", line -> line.item().condition().day())
        .text("dose", "Its dose there.", line -> line.item().condition().dose());
  }
}
