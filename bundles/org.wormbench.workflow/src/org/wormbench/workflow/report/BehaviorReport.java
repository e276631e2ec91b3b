package org.wormbench.workflow.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.behavior.Analysis;
import org.wormbench.behavior.Measure;
import org.wormbench.behavior.Worm;
import org.wormbench.behavior.posture.Event;
import org.wormbench.behavior.states.State;
import org.wormbench.behavior.states.TwoStates;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.behavior.BehaviorRun;
import org.wormbench.workflow.chart.Figure;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.files.Sheet;

/** Makes the report of an analysis of behaviour. */
public final class BehaviorReport {
  /** A longer table of worms is left to summary.csv. */
  private static final int MAX_WORMS = 200;

  private BehaviorReport() {}

  /** That of a run. */
  public static Report of(BehaviorRun run, List<Figure.Drawn> figures, List<Sheet<?>> sheets) {
    List<Path> inputs = run.settings().inputs();
    return new Report(
            "Behaviour",
            Input.nameOf(inputs.get(0))
                + (inputs.size() == 1 ? "" : " and " + Words.format("%,d more", inputs.size() - 1)),
            run.settings())
        .setting(new Fact("Basis", run.basis()))
        .following("Panels A to F follow Figure 6 of Hebert et al. 2021.")
        .headlines(headlines(run))
        .warnings(run.warnings())
        .figures(figures)
        .grids(List.of(comparisons(run), model(run), worms(run.analysis())))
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
      facts.add(new Fact("reversals", Words.format("%,d", run.events(Event.Kind.REVERSAL))));
      facts.add(new Fact("omega turns", Words.format("%,d", run.events(Event.Kind.OMEGA_TURN))));
      facts.add(new Fact("delta turns", Words.format("%,d", run.events(Event.Kind.DELTA_TURN))));
    }
    return facts;
  }

  private static Grid comparisons(BehaviorRun run) {
    return new Grid(
        "Groups against " + run.analysis().groups().get(0),
        "Each worm is one value. p is by Welch's t-test, corrected by Holm's method for every row here. Pieces of one animal's track are not separate worms.",
        "Measure",
        List.of("Group", "Worms", "Mean", "Control's mean", "Difference, 95% interval", "p"),
        run.comparisons().stream()
            .map(
                test ->
                    new Grid.Row(
                        test.measure().label(),
                        List.of(
                            test.group(),
                            test.own().getN() + " and " + test.controls().getN(),
                            Grid.number(test.own().getMean()),
                            Grid.number(test.controls().getMean()),
                            Double.isNaN(test.margin())
                                ? "–"
                                : Grid.number(test.difference() - test.margin())
                                    + " to "
                                    + Grid.number(test.difference() + test.margin()),
                            test.adjustedP() < 0.0001
                                ? "< 0.0001"
                                : Grid.number(test.adjustedP()))))
            .toList());
  }

  private static Grid model(BehaviorRun run) {
    Optional<TwoStates> fitted = run.analysis().model();
    return new Grid(
        "The model of states",
        fitted
            .map(
                model ->
                    Words.format(
                        "One hidden Markov model of %,d windows. Its states lie %.1f standard deviations apart. %s",
                        model.windows(),
                        model.separation(),
                        model
                            .objection()
                            .map(why -> "The data do not support it: " + why + ".")
                            .orElse("The data support two states.")))
            .orElse(""),
        "State",
        List.of(
            "Speed (" + run.analysis().unit().symbol() + "/s)",
            "Angular speed (rad/s)",
            "Mean bout (s)"),
        fitted.stream()
            .flatMap(
                model ->
                    Stream.of(State.ROAMING, State.DWELLING)
                        .map(
                            state ->
                                new Grid.Row(
                                    model.objection().isEmpty()
                                        ? state.label()
                                        : state == State.ROAMING ? "faster" : "slower",
                                    List.of(
                                        Grid.number(model.mean(state, TwoStates.SPEED))
                                            + " ± "
                                            + Grid.number(model.deviation(state, TwoStates.SPEED)),
                                        Grid.number(model.mean(state, TwoStates.ANGULAR_SPEED))
                                            + " ± "
                                            + Grid.number(
                                                model.deviation(state, TwoStates.ANGULAR_SPEED)),
                                        Grid.number(
                                            model.bout(state) * run.settings().windowSeconds())))))
            .toList());
  }

  private static Grid worms(Analysis analysis) {
    List<Worm> worms = analysis.worms().stream().limit(MAX_WORMS).toList();
    List<Measure> measures =
        Measure.all(analysis.unit()).stream()
            .filter(
                measure ->
                    measure.compared()
                        && worms.stream().mapToDouble(measure.of()).anyMatch(Double::isFinite))
            .toList();
    return new Grid(
        "Worms",
        worms.size() < analysis.worms().size()
            ? "The first " + MAX_WORMS + ". summary.csv has all."
            : "summary.csv has more measures.",
        "Worm",
        Stream.concat(Stream.of("Group"), measures.stream().map(Measure::label)).toList(),
        worms.stream()
            .map(
                worm ->
                    new Grid.Row(
                        worm.subject().name(),
                        Stream.concat(
                                Stream.of(worm.subject().group()),
                                measures.stream()
                                    .map(measure -> Grid.number(measure.of().applyAsDouble(worm))))
                            .toList()))
            .toList());
  }
}
