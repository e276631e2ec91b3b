package org.wormbench.workflow.behavior;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.WormbenchException;
import org.wormbench.behavior.Analysis;
import org.wormbench.behavior.posture.Basis;
import org.wormbench.behavior.posture.Eigenworms;
import org.wormbench.behavior.posture.Event;
import org.wormbench.behavior.trace.Trace;
import org.wormbench.io.results.EigenwormFile;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.chart.Figure;
import org.wormbench.workflow.files.ResultFolder;
import org.wormbench.workflow.files.RunRecord;
import org.wormbench.workflow.files.Sheet;
import org.wormbench.workflow.report.BehaviorReport;
import org.wormbench.workflow.report.Report;

/** From tracks to states, events, summaries and figures. */
public record BehaviorWorkflow(Services services) implements Workflow<BehaviorSettings> {
  /** The name of the command. */
  public static final String NAME = "behavior";

  private static final String REPORT = "report.html";
  private static final String EIGENWORMS = "eigenworms.csv";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String help() {
    return "Finds roaming and dwelling, body waves, reversals and turns, and compares groups. Writes states.csv, frames.csv, events.csv, summary.csv, figures and report.html.";
  }

  @Override
  public Class<BehaviorSettings> settings() {
    return BehaviorSettings.class;
  }

  @Override
  public Outcome run(BehaviorSettings settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    RunRecord.requireOwn(settings.out(), List.of(NAME));
    try (ResultFolder folder = ResultFolder.claim(settings.out(), files(), settings.overwrite())) {
      Stream.of(
              settings.inputs().stream(),
              settings.groups().stream(),
              settings.eigenworms().stream())
          .flatMap(paths -> paths)
          .forEach(folder::protect);
      Function<List<Trace>, Basis> eigenworms = eigenworms(settings);
      Cohort cohort = Cohort.read(settings, services, progress);
      if (cohort.subjects().stream().allMatch(subject -> subject.trackedSeconds() == 0)) {
        throw new WormbenchException(
            "No worm has a place or a posture at any time.",
            "Check the tracking; 'wormbench inspect' shows what a file holds.");
      }
      BehaviorRun run =
          BehaviorRun.of(
              settings,
              Analysis.of(cohort.subjects(), eigenworms, settings.method(), progress),
              cohort.warnings());
      write(run, folder, progress);
      folder.write(ResultFolder.RUN_FILE, file -> run.writeRecord(started, file));
      progress.checkCancelled();
      folder.commit();
      return new Outcome(run.warnings(), summary(run));
    }
  }

  static List<String> files() {
    return Report.names(
        Stream.concat(Sheets.NAMES.stream(), Stream.of(EIGENWORMS)).toList(), Figures.NAMES);
  }

  /** A bad table is refused before any track is read. */
  private static Function<List<Trace>, Basis> eigenworms(BehaviorSettings settings) {
    Optional<Basis> given =
        settings
            .eigenworms()
            .map(
                path ->
                    Eigenworms.given(
                        EigenwormFile.read(path).stream()
                            .map(mode -> mode.stream().mapToDouble(angle -> angle).toArray())
                            .toList()));
    return settings.pca() ? Eigenworms::of : traces -> given.orElseGet(Eigenworms::builtIn);
  }

  private static void write(BehaviorRun run, ResultFolder folder, Progress progress) {
    List<Sheet<?>> sheets = new Sheets(run).all();
    try (Workers painter = new Workers(1, progress)) {
      Future<List<Figure.Drawn>> drawing =
          painter.submit(
              () ->
                  Figure.hasFonts()
                      ? Figures.of(run).stream().map(Figure::drawn).toList()
                      : List.of());
      progress.begin("Writing tables", sheets.size());
      for (Sheet<?> sheet : sheets) {
        folder.write(sheet.name(), file -> sheet.write(file, progress));
        progress.advance(1);
      }
      folder.write(
          EIGENWORMS, file -> EigenwormFile.write(run.analysis().basis().eigenworms(), file));
      progress.begin("Drawing figures", 0);
      BehaviorReport.of(run, Workers.await(drawing), sheets).writePage(folder);
    }
  }

  private static List<String> summary(BehaviorRun run) {
    return List.of(
        Words.count(run.analysis().worms().size(), "worm")
            + ", tracked for "
            + run.tracked()
            + "."
            + (run.analysis().hasStates()
                ? " Roaming in " + run.roaming() + " of the windows."
                : "")
            + (run.hasEvents()
                ? Words.format(
                        " %s, %s and %s.",
                        Words.count(run.events(Event.Kind.REVERSAL), "reversal"),
                        Words.count(run.events(Event.Kind.OMEGA_TURN), "omega turn"),
                        Words.count(run.events(Event.Kind.DELTA_TURN), "delta turn"))
                    + (run.analysis().worms().stream()
                            .anyMatch(worm -> worm.trace().hasUnsureHead())
                        ? " A head is uncertain, and so are the reversals."
                        : "")
                : ""),
        "Report: " + run.settings().out().toAbsolutePath().normalize().resolve(REPORT));
  }
}
