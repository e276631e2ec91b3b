package org.wormbench.commands.behavior;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.api.measure.Measure;
import org.wormbench.behavior.BehaviorAnalysis;
import org.wormbench.behavior.LengthUnit;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.WormSubject;
import org.wormbench.behavior.measures.MeasureValues;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.states.TwoStateModel;
import org.wormbench.behavior.states.WormState;
import org.wormbench.behavior.trace.TrackFlaw;
import org.wormbench.behavior.wave.Gait;
import org.wormbench.commands.compare.ComparisonReport;
import org.wormbench.commands.compare.MeasureTable;
import org.wormbench.imaging.Quantiles;
import org.wormbench.report.chart.Figure;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.statistics.experiment.Experiment;
import org.wormbench.statistics.experiment.Observation;
import org.wormbench.statistics.experiment.Variable;

/** A finished behaviour analysis: the content of its report and {@code run.json}. */
public record BehaviorRun(
    BehaviorSettings settings,
    BehaviorAnalysis analysis,
    List<MeasureValues> measures,
    Experiment experiment,
    ComparisonReport comparison,
    List<String> warnings) {
  private static final int NAMED_WORMS = 4;

  static BehaviorRun of(
      BehaviorSettings settings,
      BehaviorAnalysis analysis,
      List<String> fromReading,
      Progress progress) {
    List<String> warnings = new ArrayList<>(fromReading);
    for (TrackFlaw flaw : TrackFlaw.values()) {
      List<WormBehavior> flawed =
          analysis.worms().stream().filter(worm -> worm.trace().flaws().containsKey(flaw)).toList();
      if (!flawed.isEmpty()) {
        warnings.add(whose(flawed, flaw, analysis.worms().size()) + flaw.sentence() + ".");
      }
    }
    if (analysis.unit() != LengthUnit.MILLIMETRES
        && analysis.worms().stream().anyMatch(worm -> !worm.route().isEmpty())) {
      warnings.add(
          "There is no scale, so places and speeds are in "
              + (analysis.unit() == LengthUnit.PIXELS ? "pixels" : "body lengths")
              + ". Give --um-per-px for millimetres.");
    }
    if (!analysis.basis().hasOwnRoles()) {
      warnings.add(
          "These eigenworms have no clear pair of wave modes and turning mode, so phases and turns come from the built-in ones.");
    }
    warnings.addAll(analysis.notes());
    if (!Figure.hasFonts()) {
      warnings.add(Figure.NO_FONTS);
    }
    List<MeasureValues> measures =
        MeasureValues.all(analysis, SummaryTables.WORM_COLUMNS, warnings::add);
    List<MeasureValues> compared =
        measures.stream().filter(measure -> measure.column().compared()).toList();
    Experiment experiment =
        settings
            .statistics()
            .compare(
                analysis.worms().stream()
                    .filter(WormBehavior::isLongEnough)
                    .map(worm -> observation(worm, compared))
                    .toList(),
                compared.stream()
                    .map(measure -> new Variable(measure.column().name(), measure.column().label()))
                    .toList(),
                progress);
    ComparisonReport comparison = new ComparisonReport(experiment, false);
    warnings.addAll(comparison.warnings());
    return new BehaviorRun(settings, analysis, measures, experiment, comparison, warnings);
  }

  static Observation observation(WormBehavior worm, List<MeasureValues> measures) {
    WormSubject.Identity identity = worm.subject().identity();
    return new Observation(
        identity.name(),
        identity.condition(),
        new Observation.Origin(
            identity.source(),
            identity.well(),
            identity.id(),
            1 / worm.trace().interval(),
            worm.seconds(0),
            worm.seconds(worm.rows() - 1),
            worm.subject().trackedSeconds()),
        measures.stream()
            .collect(
                Collectors.toMap(measure -> measure.column().name(), measure -> measure.of(worm))));
  }

  /** A sentence on the worms that swim, after a space; empty if none does. */
  String swimming() {
    List<WormBehavior> swimmers =
        analysis.worms().stream()
            .filter(worm -> worm.mainGait().equals(Optional.of(Gait.SWIM)))
            .toList();
    double cycles = Quantiles.median(swimmers, worm -> worm.wave().count().bendCyclesPerMinute());
    return Double.isNaN(cycles)
        ? ""
        : Words.format(
            " Swimming: %s, at a median of %.0f bend cycles a minute.",
            Words.count(swimmers.size(), "worm"), cycles);
  }

  private static String whose(List<WormBehavior> flawed, TrackFlaw flaw, int all) {
    if (flawed.size() == all && !flaw.isCounted()) {
      return "";
    }
    return (flawed.size() == 1 ? "Worm " : "Worms ")
        + flawed.stream()
            .limit(NAMED_WORMS)
            .map(
                worm ->
                    worm.subject().name()
                        + (flaw.isCounted()
                            ? " (" + Words.count(worm.trace().flaws().get(flaw), "time") + ")"
                            : ""))
            .collect(Collectors.joining(", "))
        + (flawed.size() > NAMED_WORMS
            ? Words.format(" and %,d more (see summary.csv)", flawed.size() - NAMED_WORMS)
            : "")
        + ": ";
  }

  /** The number of windows in a state. */
  public long windows(WormState state) {
    return analysis.worms().stream()
        .flatMap(worm -> worm.windows().stream())
        .filter(window -> window.state() == state)
        .count();
  }

  /** The number of events of a kind. */
  public long events(WormEvent.Kind kind) {
    return analysis.worms().stream().flatMap(worm -> worm.events(kind)).count();
  }

  /** The share of the windows with a state that are roaming, in per cent. */
  public String roaming() {
    return Words.percent(
        windows(WormState.ROAMING), windows(WormState.ROAMING) + windows(WormState.DWELLING));
  }

  /** Whether any worm has postures close enough in time for events. */
  public boolean hasEvents() {
    return analysis.worms().stream()
        .anyMatch(worm -> !Double.isNaN(worm.perMinute(WormEvent.Kind.REVERSAL, state -> true)));
  }

  /** The time for which worms were tracked, added up, in a fitting unit. */
  public String tracked() {
    double seconds =
        analysis.worms().stream().mapToDouble(worm -> worm.subject().trackedSeconds()).sum();
    return seconds < 120
        ? Words.format("%.0f s", seconds)
        : seconds < 7200
            ? Words.format("%.0f min", seconds / 60)
            : Words.format("%,.1f h", seconds / 3600);
  }

  /** Where the eigenworms come from, as a phrase. */
  public String basis() {
    return settings
        .eigenworms()
        .map(UserPaths::nameOf)
        .orElse(settings.pca() ? "principal components of these worms" : "built in");
  }

  void writeRecord(Instant started, Path file) throws IOException {
    ObjectNode json = RunRecord.begin(BehaviorCommand.NAME, started, settings);
    ObjectNode result =
        json.putObject("result")
            .put("worms", analysis.worms().size())
            .put("length_unit", analysis.unit().suffix())
            .put("eigenworms", basis())
            .put("step_s", analysis.stepSeconds());
    analysis.groups().forEach(result.putArray("groups")::add);
    ObjectNode labels = result.putObject("measures");
    measures.forEach(measure -> labels.put(measure.column().name(), measure.column().label()));
    measures.stream()
        .map(MeasureValues::column)
        .filter(Measure.Column::compared)
        .map(Measure.Column::name)
        .forEach(result.putArray(MeasureTable.COMPARED)::add);
    ObjectNode events = result.putObject("events");
    Stream.of(WormEvent.Kind.values())
        .forEach(kind -> events.put(BehaviorTables.word(kind), events(kind)));
    analysis
        .model()
        .ifPresent(
            model -> {
              ObjectNode fit =
                  result
                      .putObject("model")
                      .put("supported", model.objection().isEmpty())
                      .put("windows", model.windows())
                      .put("bic_gain", model.gain())
                      .put("separation", model.separation());
              for (WormState state : List.of(WormState.ROAMING, WormState.DWELLING)) {
                fit.putObject(state.label())
                    .put("speed", model.mean(state, TwoStateModel.SPEED))
                    .put("speed_sd", model.deviation(state, TwoStateModel.SPEED))
                    .put("angular_speed", model.mean(state, TwoStateModel.ANGULAR_SPEED))
                    .put("angular_speed_sd", model.deviation(state, TwoStateModel.ANGULAR_SPEED))
                    .put("mean_bout_s", model.bout(state) * settings.windowSeconds());
              }
            });
    RunRecord.write(json, warnings, file);
  }
}
