package org.wormbench.commands.behavior;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.behavior.BehaviorAnalysis;
import org.wormbench.behavior.GroupComparison;
import org.wormbench.behavior.MeasureValues;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.states.TwoStateModel;
import org.wormbench.behavior.states.WormState;
import org.wormbench.report.CsvTable;
import org.wormbench.report.Fact;
import org.wormbench.report.HtmlTable;
import org.wormbench.report.Report;
import org.wormbench.report.chart.Figure;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;

/** Makes the report of an analysis of behaviour. */
public final class BehaviorReport {
  /** A longer table of worms is left to summary.csv. */
  private static final int MAX_WORMS = 200;

  private BehaviorReport() {}

  /** Builds the report of a run. */
  public static Report of(BehaviorRun run, List<Figure.Drawn> figures, List<CsvTable<?>> sheets) {
    List<Path> inputs = run.settings().inputs();
    return new Report(
            "Behaviour",
            UserPaths.nameOf(inputs.get(0))
                + (inputs.size() == 1 ? "" : " and " + Words.format("%,d more", inputs.size() - 1)),
            run.settings())
        .setting(new Fact("Basis", run.basis()))
        .following("Panels A to F follow Figure 6 of Hebert et al. 2021.")
        .headlines(headlines(run))
        .warnings(run.warnings())
        .figures(figures)
        .grids(List.of(comparisons(run), model(run), worms(run)))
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
    return facts;
  }

  private static HtmlTable comparisons(BehaviorRun run) {
    return new HtmlTable(
        "Groups against " + run.analysis().groups().get(0),
        "Each worm is one value. p is by Welch's t-test, corrected by Holm's method for every row here. Pieces of one animal's track are not separate worms.",
        "Measure",
        List.of("Group", "Worms", "Mean", "Control's mean", "Difference, 95% interval", "p"),
        run.comparisons().stream().map(BehaviorReport::row).toList());
  }

  private static HtmlTable.Row row(GroupComparison test) {
    return new HtmlTable.Row(
        test.measure().column().label(),
        List.of(
            test.group(),
            test.own().getN() + " and " + test.controls().getN(),
            HtmlTable.number(test.own().getMean()),
            HtmlTable.number(test.controls().getMean()),
            Double.isNaN(test.margin())
                ? "–"
                : HtmlTable.number(test.difference() - test.margin())
                    + " to "
                    + HtmlTable.number(test.difference() + test.margin()),
            test.adjustedP() < 0.0001 ? "< 0.0001" : HtmlTable.number(test.adjustedP())));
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
                        && worms.stream().mapToDouble(measure::of).anyMatch(Double::isFinite))
            .toList();
    return new HtmlTable(
        "Worms",
        worms.size() < analysis.worms().size()
            ? "The first " + MAX_WORMS + ". summary.csv has all."
            : "summary.csv has more measures.",
        "Worm",
        Stream.concat(
                Stream.of("Group"), measures.stream().map(measure -> measure.column().label()))
            .toList(),
        worms.stream().map(worm -> wormRow(worm, measures)).toList());
  }

  private static HtmlTable.Row wormRow(WormBehavior worm, List<MeasureValues> measures) {
    return new HtmlTable.Row(
        worm.subject().name(),
        Stream.concat(
                Stream.of(worm.subject().group()),
                measures.stream().map(measure -> HtmlTable.number(measure.of(worm))))
            .toList());
  }
}
