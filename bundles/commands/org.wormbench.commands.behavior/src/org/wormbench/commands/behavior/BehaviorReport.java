package org.wormbench.commands.behavior;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.behavior.BehaviorAnalysis;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.measures.BendMeasures;
import org.wormbench.behavior.measures.MeasureValues;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.states.TwoStateModel;
import org.wormbench.behavior.states.WormState;
import org.wormbench.behavior.wave.Gait;
import org.wormbench.report.CsvTable;
import org.wormbench.report.Fact;
import org.wormbench.report.HtmlTable;
import org.wormbench.report.Report;
import org.wormbench.report.chart.Figure;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.text.Words;

/** Makes the report of an analysis of behaviour. */
public final class BehaviorReport {
  /** A longer table of worms is left to summary.csv. */
  private static final int MAX_WORMS = 200;

  private static final int MAX_MEASURES = 12;

  private BehaviorReport() {}

  /** Builds the report of a run. */
  public static Report of(BehaviorRun run, List<Figure.Drawn> figures, List<CsvTable<?>> sheets) {
    return new Report("Behaviour", run.settings().inputs().title(), run.settings())
        .methods(methods(run))
        .setting(new Fact("Basis", run.basis()))
        .following("Panels A to F follow Figure 6 of Hebert et al. 2021.")
        .headlines(headlines(run))
        .warnings(run.warnings())
        .figures(figures)
        .grids(List.of(run.comparison().grid(), model(run), worms(run)))
        .sheets(sheets);
  }

  private static List<Fact> headlines(BehaviorRun run) {
    int worms = run.analysis().worms().size();
    List<Fact> facts =
        new ArrayList<>(
            List.of(
                new Fact(
                    (worms == 1 ? "worm" : "worms") + ", tracked for " + run.tracked(),
                    Words.format("%,d", worms))));
    if (run.analysis().hasStates()) {
      facts.add(new Fact("of the windows roaming", run.roaming()));
    }
    if (run.hasEvents()) {
      facts.add(new Fact("reversals", Words.format("%,d", run.events(WormEvent.Kind.REVERSAL))));
      facts.add(
          new Fact("omega turns", Words.format("%,d", run.events(WormEvent.Kind.OMEGA_TURN))));
      facts.add(
          new Fact("delta turns", Words.format("%,d", run.events(WormEvent.Kind.DELTA_TURN))));
    }
    run.measures().stream()
        .filter(
            measure ->
                BendMeasures.PARALYSED.equals(measure.column().name())
                    && measure.values().containsValue(1.0))
        .forEach(
            measure ->
                facts.add(
                    new Fact(
                        "of " + Words.count(measure.values().size(), "track") + " paralysed",
                        Words.percent(
                            Collections.frequency(measure.values().values(), 1.0),
                            measure.values().size()))));
    return facts;
  }

  private static String methods(BehaviorRun run) {
    BehaviorSettings settings = run.settings();
    return Words.format(
            "Behaviour was measured with Wormbench %s in %s, tracked for %s in all; those under %s s were not compared. Gait was told from the wavelength of the posture. A bend cycle is a bend of the midbody to one side, to the other and back. A reversal is a backward slide of at least %s body lengths, and turns and body waves are those of Hebert et al. 2021 (eigenworms: %s). Rates are over the time in which the event could be seen.",
            Release.version(),
            Words.count(run.analysis().worms().size(), "track"),
            run.tracked(),
            Words.number(settings.leastTrackSeconds()),
            Words.number(settings.leastReversalLengths()),
            run.basis())
        + (run.analysis().hasStates() && run.analysis().model().isPresent()
            ? " Roaming and dwelling were labelled by a two-state hidden Markov model of speed and angular speed in windows of "
                + Words.number(settings.windowSeconds())
                + " s."
            : "")
        + (run.analysis().hasStimuli()
            ? Words.format(
                " A response is a reversal that began within %s s of a stimulus; worms that were backing already were not counted. Speeds before and after a stimulus are means over %s s.",
                Words.number(settings.protocol().responseSeconds()),
                Words.number(settings.protocol().spanSeconds()))
            : "")
        + run.comparison().methods();
  }

  private static HtmlTable model(BehaviorRun run) {
    Optional<TwoStateModel> fitted = run.analysis().model();
    return new HtmlTable(
        "The model of states",
        fitted.map(BehaviorReport::describe).orElse(""),
        "State",
        List.of(
            "Speed (" + run.analysis().unit().symbol() + "/s)",
            "Angular speed (rad/s)",
            "Mean bout (s)"),
        fitted.stream().flatMap(model -> stateRows(model, run)).toList());
  }

  private static String describe(TwoStateModel model) {
    return Words.format(
        "One hidden Markov model of %,d windows. Its states lie %.1f standard deviations apart. %s",
        model.windows(),
        model.separation(),
        model
            .objection()
            .map(why -> "The data do not support it: " + why + ".")
            .orElse("The data support two states."));
  }

  private static Stream<HtmlTable.Row> stateRows(TwoStateModel model, BehaviorRun run) {
    return Stream.of(WormState.ROAMING, WormState.DWELLING)
        .map(
            state ->
                new HtmlTable.Row(
                    model.objection().isEmpty()
                        ? state.label()
                        : state == WormState.ROAMING ? "faster" : "slower",
                    List.of(
                        HtmlTable.number(model.mean(state, TwoStateModel.SPEED))
                            + " ± "
                            + HtmlTable.number(model.deviation(state, TwoStateModel.SPEED)),
                        HtmlTable.number(model.mean(state, TwoStateModel.ANGULAR_SPEED))
                            + " ± "
                            + HtmlTable.number(model.deviation(state, TwoStateModel.ANGULAR_SPEED)),
                        HtmlTable.number(model.bout(state) * run.settings().windowSeconds()))));
  }

  private static HtmlTable worms(BehaviorRun run) {
    BehaviorAnalysis analysis = run.analysis();
    List<WormBehavior> worms = analysis.worms().stream().limit(MAX_WORMS).toList();
    List<MeasureValues> measures =
        run.measures().stream()
            .filter(
                measure ->
                    measure.column().compared()
                        && worms.stream()
                            .mapToDouble(measure::of)
                            .anyMatch(value -> Math.abs(value) > 0))
            .limit(MAX_MEASURES)
            .toList();
    return new HtmlTable(
        "Worms",
        worms.size() < analysis.worms().size()
            ? "The first " + MAX_WORMS + ". summary.csv has all."
            : "summary.csv has more measures.",
        "Worm",
        Stream.concat(
                Stream.of("Group", "Gait"),
                measures.stream().map(measure -> measure.column().label()))
            .toList(),
        worms.stream().map(worm -> wormRow(worm, measures)).toList());
  }

  private static HtmlTable.Row wormRow(WormBehavior worm, List<MeasureValues> measures) {
    return new HtmlTable.Row(
        worm.subject().name(),
        Stream.concat(
                Stream.of(worm.subject().group(), worm.mainGait().map(Gait::label).orElse("–")),
                measures.stream().map(measure -> HtmlTable.number(measure.of(worm))))
            .toList());
  }
}
