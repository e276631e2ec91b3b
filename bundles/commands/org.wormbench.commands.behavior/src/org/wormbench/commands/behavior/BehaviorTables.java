package org.wormbench.commands.behavior;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wormbench.behavior.BehaviorAnalysis;
import org.wormbench.behavior.posture.BackwardBout;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.states.MotionWindow;
import org.wormbench.behavior.states.WormState;
import org.wormbench.behavior.trace.CentroidPath;
import org.wormbench.report.CsvTable;
import org.wormbench.runtime.Lists;

/** The tables of an analysis. All share the inputs' own time axis. */
final class BehaviorTables {
  static final String STATES = "states.csv";
  static final String EVENTS = "events.csv";
  static final String FRAMES = "frames.csv";
  static final String SUMMARY = "summary.csv";

  private static final String SURVIVAL = "survival.csv";
  private static final String GLOSSARY = "glossary.csv";
  static final List<String> NAMES =
      List.of(
          STATES,
          FRAMES,
          EVENTS,
          SUMMARY,
          SummaryTables.EMPTY,
          SummaryTables.CHEMOTAXIS,
          SURVIVAL,
          GLOSSARY);

  private final BehaviorRun run;
  private final BehaviorAnalysis analysis;
  private final String length;

  private record Step(WormState state, BackwardBout.Survivors survivors) {}

  BehaviorTables(BehaviorRun run) {
    this.run = run;
    analysis = run.analysis();
    length = analysis.unit().suffix();
  }

  List<CsvTable<?>> all() {
    List<CsvTable<?>> sheets =
        Stream.of(
                List.of(states(), FrameTable.of(analysis), events()),
                new SummaryTables(run).all(),
                run.comparison().sheets(),
                new StimulusReport(run).sheets(),
                List.of(survival()))
            .<CsvTable<?>>flatMap(List::stream)
            .toList();
    CsvTable<CsvTable.Term> glossary =
        new CsvTable<>(
                GLOSSARY,
                "A row for each column of the other tables.",
                () -> sheets.stream().flatMap(sheet -> sheet.terms().stream()))
            .text("table", "The file.", CsvTable.Term::table)
            .text("column", "The column.", CsvTable.Term::column)
            .text("meaning", "What it holds.", CsvTable.Term::meaning);
    return Lists.append(sheets, glossary);
  }

  static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  private CsvTable<?> states() {
    Function<WormRow<MotionWindow>, Optional<CentroidPath.Place>> place =
        row ->
            row.worm()
                .route()
                .at(row.it().startSeconds())
                .or(() -> row.worm().route().at(row.it().startSeconds() + row.it().seconds() / 2));
    return WormRow.sheet(
            analysis, STATES, "A row for each worm and window.", worm -> worm.windows().stream())
        .number("time_s", 6, "When the window starts.", row -> row.it().startSeconds())
        .text(
            "state",
            "roaming or dwelling; empty if there is no telling.",
            row -> row.it().state().label())
        .text("group", WormRow.GROUP, WormRow::group)
        .number("end_s", 6, "When it ends.", row -> row.it().endSeconds())
        .number(
            "speed_" + length + "_per_s",
            "The mean speed of the centroid; empty if under half of the window was tracked.",
            row -> row.it().speed())
        .number(
            "angular_speed_rad_per_s",
            "The mean angle between one step of the centroid and the next, over the time of a step.",
            row -> row.it().angularSpeed())
        .number(
            "roaming_probability",
            4,
            "The model's probability of roaming, given all of this worm's windows.",
            row -> row.it().roamingProbability())
        .number(
            "tracked_share",
            3,
            "The share of the window in which the speed is known.",
            row -> row.it().tracked())
        .number(
            "x_" + length,
            4,
            "The centroid on the plate at the window's start, or else at its middle.",
            row -> place.apply(row).map(CentroidPath.Place::x).orElse(Double.NaN))
        .number(
            "y_" + length,
            4,
            "The same along y.",
            row -> place.apply(row).map(CentroidPath.Place::y).orElse(Double.NaN));
  }

  private CsvTable<?> events() {
    return WormRow.sheet(
            analysis,
            EVENTS,
            "A row for each reversal, turn and complete body wave.",
            worm -> worm.events().stream())
        .number(
            "time_s",
            6,
            "The time of its first frame.",
            row -> row.trace().seconds()[row.it().first()])
        .text(
            "event",
            "reversal, reference_reversal (the same by two reference points), omega_turn, delta_turn, forward_wave or backward_wave.",
            row -> word(row.it().kind()))
        .text("group", WormRow.GROUP, WormRow::group)
        .number(
            "end_s",
            6,
            "The time of its last frame.",
            row -> row.trace().seconds()[row.it().last()])
        .number(
            "peak_s",
            6,
            "The time of its fastest or deepest frame, or of a wave's middle.",
            row -> row.trace().seconds()[row.it().peak()])
        .number("duration_s", 4, "How long it lasted.", row -> row.worm().seconds(row.it()))
        .number(
            "first_frame",
            0,
            "The index of its first frame, if the input has one.",
            row -> row.frame(row.it().first()))
        .number("last_frame", 0, "That of its last.", row -> row.frame(row.it().last()))
        .text(
            "state",
            "The worm's state at the peak.",
            row -> row.worm().states()[row.it().peak()].label())
        .number(
            "distance_body_lengths",
            3,
            "How far a reversal went.",
            row -> row.it().kind() == WormEvent.Kind.REVERSAL ? row.it().size() : Double.NaN)
        .number(
            "amplitude",
            2,
            "The turning mode at a turn's peak: from 10 for omega, and from 20 for delta.",
            row -> row.it().kind() == WormEvent.Kind.REVERSAL ? Double.NaN : row.it().size())
        .text(
            "side",
            "ventral or dorsal, for a turn of a worm whose ventral side is known.",
            row -> row.it().side() == WormEvent.Side.UNKNOWN ? "" : word(row.it().side()))
        .number(
            "head_confidence",
            3,
            WormRow.HEAD,
            row -> row.trace().headConfidence()[row.it().peak()]);
  }

  private CsvTable<?> survival() {
    return WormRow.sheet(
            analysis,
            SURVIVAL,
            "The survival curve of backward bouts, for each worm and state.",
            worm ->
                Stream.of(WormState.values())
                    .flatMap(
                        state ->
                            BackwardBout.survival(worm.bouts(state::equals)).stream()
                                .map(point -> new Step(state, point))))
        .text("state", "The state in which the bouts began.", row -> row.it().state().label())
        .text("group", WormRow.GROUP, WormRow::group)
        .number("duration_s", 4, "A duration.", row -> row.it().survivors().seconds())
        .number(
            "share_longer",
            "The share of bouts of negative phase velocity that last longer, by Kaplan and Meier's estimate.",
            row -> row.it().survivors().share());
  }
}
