package org.wormbench.commands.behavior;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.WormSubject;
import org.wormbench.behavior.measures.LocomotionMeasures;
import org.wormbench.behavior.wave.Gait;
import org.wormbench.commands.compare.ComparisonTables;
import org.wormbench.report.CsvTable;
import org.wormbench.segmentation.audit.QualityRecord;

/** The tables with a row for each worm or recording. */
record SummaryTables(BehaviorRun run) {
  static final String EMPTY = "empty.csv";
  static final String CHEMOTAXIS = "chemotaxis.csv";

  /** The columns of the summary that no measure gives. */
  static final List<String> WORM_COLUMNS =
      List.of(
          "worm group source id tracked_s posture_s frames_per_s length_mm flaws well quality head_confidence gait plate day dose first_s last_s"
              .split(" "));

  /**
   * A worm counts at the end of a recording if it was seen within this many seconds of it, or one
   * frame.
   */
  private static final double END_SECONDS = 2;

  /** The worms of one recording and group that are seen at its end, each as its side. */
  private record Tally(WormSubject.Identity first, int[] sides) {
    double on(int side) {
      return Arrays.stream(sides).filter(own -> own == side).count();
    }
  }

  List<CsvTable<?>> all() {
    List<Tally> tallies = tallies();
    return tallies.isEmpty()
        ? List.of(summary(), reasons())
        : List.of(summary(), reasons(), chemotaxis(tallies));
  }

  /** The columns of the first release keep their places. */
  private CsvTable<?> summary() {
    CsvTable<WormRow<WormSubject.Identity>> sheet =
        WormRow.sheet(
                run.analysis(),
                BehaviorTables.SUMMARY,
                "A row for each worm.",
                worm -> Stream.of(worm.subject().identity()))
            .text("group", WormRow.GROUP, WormRow::group)
            .text("source", "The input that it came from.", row -> row.it().source())
            .text("id", "Its id there.", row -> row.it().id())
            .number(
                "tracked_s",
                2,
                "The time for which it has a place or a posture.",
                row -> row.worm().subject().trackedSeconds())
            .number(
                "posture_s",
                2,
                "The time for which it has a posture.",
                row -> row.trace().posedTime().seconds())
            .number(
                "frames_per_s", 4, "Its usual sampling rate.", row -> 1 / row.trace().interval())
            .number(
                "length_mm",
                4,
                "Its median length, if there is a scale.",
                row ->
                    row.worm().subject().header().isCalibrated()
                        ? row.trace().bodyLength()
                        : Double.NaN);
    addMeasures(sheet, LocomotionMeasures.ID::equals);
    sheet
        .text(
            "flaws",
            "What was left out or mended, and how often. The warnings explain each.",
            row ->
                row.trace().flaws().entrySet().stream()
                    .map(
                        flaw ->
                            BehaviorTables.word(flaw.getKey())
                                + (flaw.getKey().isCounted() ? "=" + flaw.getValue() : ""))
                    .collect(Collectors.joining(" ")))
        .text("well", "Its well or chamber, if it is in one.", row -> row.it().well())
        .text("quality", QualityRecord.MEANING, row -> row.it().quality())
        .number(
            "head_confidence",
            3,
            "The mean confidence in its head. Under 0.9, forward and backward may be exchanged.",
            row -> row.trace().meanHeadConfidence())
        .number("first_s", 4, "The time of its first frame.", row -> row.worm().seconds(0))
        .number("last_s", 4, "That of its last.", row -> row.worm().seconds(row.worm().rows() - 1));
    ComparisonTables.conditions(sheet, row -> row.it().condition())
        .text(
            "gait",
            "crawl, swim or still: whichever it does for longest.",
            row -> row.worm().mainGait().map(Gait::label).orElse(""));
    addMeasures(sheet, id -> !LocomotionMeasures.ID.equals(id));
    return sheet;
  }

  private void addMeasures(
      CsvTable<WormRow<WormSubject.Identity>> sheet, Predicate<String> services) {
    run.measures().stream()
        .filter(measure -> services.test(measure.measure()))
        .forEach(
            measure ->
                sheet.number(
                    measure.column().name(),
                    measure.column().help(),
                    row -> measure.of(row.worm())));
  }

  private CsvTable<?> reasons() {
    return WormRow.sheet(
            run.analysis(),
            EMPTY,
            "A row for each worm and each reason why some of its measures are empty.",
            worm ->
                run.measures().stream()
                    .filter(measure -> !measure.reasons().getOrDefault(worm, "").isEmpty())
                    .collect(
                        Collectors.groupingBy(
                            measure -> measure.reasons().get(worm),
                            LinkedHashMap::new,
                            Collectors.mapping(
                                measure -> measure.column().name(), Collectors.joining(" "))))
                    .entrySet()
                    .stream())
        .text("reason", "Why.", row -> row.it().getKey())
        .text(
            "measures",
            "The columns of summary.csv that are empty for it.",
            row -> row.it().getValue());
  }

  private List<Tally> tallies() {
    List<WormBehavior> placed =
        run.analysis().worms().stream()
            .filter(worm -> worm.subject().protocol().isChemotaxis() && !worm.route().isEmpty())
            .toList();
    Map<String, Double> ends =
        placed.stream()
            .collect(
                Collectors.toMap(
                    worm -> worm.subject().identity().source(),
                    worm -> worm.seconds(lastPlaced(worm)),
                    Math::max));
    return placed.stream()
        .filter(
            worm ->
                ends.get(worm.subject().identity().source()) - worm.seconds(lastPlaced(worm))
                    <= Math.max(END_SECONDS, worm.trace().interval()))
        .collect(
            Collectors.groupingBy(
                worm ->
                    List.of(
                        worm.subject().identity().source(),
                        worm.subject().identity().condition().toString()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .map(
            worms ->
                new Tally(
                    worms.get(0).subject().identity(),
                    worms.stream()
                        .mapToInt(
                            worm -> worm.subject().protocol().side(worm.trace(), lastPlaced(worm)))
                        .toArray()))
        .toList();
  }

  private static int lastPlaced(WormBehavior worm) {
    return IntStream.iterate(worm.rows() - 1, row -> row - 1)
        .filter(worm.trace()::isPlaced)
        .findFirst()
        .orElseThrow();
  }

  private static CsvTable<?> chemotaxis(List<Tally> tallies) {
    CsvTable<Tally> sheet =
        new CsvTable<>(
                CHEMOTAXIS,
                "A row for each recording: where its worms are at its end.",
                tallies::stream)
            .text("source", "The input.", tally -> tally.first().source())
            .text("group", WormRow.GROUP, tally -> tally.first().condition().group());
    return ComparisonTables.conditions(sheet, tally -> tally.first().condition())
        .number("worms", 0, "Those that are seen in its last 2 s.", tally -> tally.sides().length)
        .number("at_test", 0, "Those on the test side.", tally -> tally.on(1))
        .number("at_control", 0, "Those on the control side.", tally -> tally.on(-1))
        .number(
            "chemotaxis_index",
            "The first less the second, over all of them.",
            tally -> (tally.on(1) - tally.on(-1)) / tally.sides().length);
  }
}
