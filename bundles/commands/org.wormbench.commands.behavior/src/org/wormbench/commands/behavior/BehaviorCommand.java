package org.wormbench.commands.behavior;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.behavior.BehaviorAnalysis;
import org.wormbench.behavior.WormSubject;
import org.wormbench.behavior.posture.EigenwormBasis;
import org.wormbench.behavior.posture.Eigenworms;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.commands.compare.ComparisonReport;
import org.wormbench.io.results.EigenwormFile;
import org.wormbench.report.CsvTable;
import org.wormbench.report.Report;
import org.wormbench.report.chart.Figure;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.text.Words;

/** From tracks to states, events, summaries and figures. */
@Component(service = Command.class)
public final class BehaviorCommand extends Command<BehaviorSettings> {
  /** The name of the command. */
  public static final String NAME = "behavior";

  private static final String EIGENWORMS = "eigenworms.csv";

  /** Declares the command. */
  public BehaviorCommand() {
    super(
        NAME,
        60,
        BehaviorSettings.class,
        "Measures gaits, bends, speeds, states, reversals, turns and responses to stimuli, and compares groups. Writes states.csv, frames.csv, events.csv, summary.csv, figures and report.html.");
  }

  @Override
  public Outcome run(BehaviorSettings settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    RunRecord.requireOwn(settings.out(), List.of(NAME));
    try (ResultFolder folder = ResultFolder.claim(settings.out(), files(), settings.overwrite())) {
      Stream.of(
              settings.inputs().files(),
              settings.eigenworms().stream(),
              settings.exclusions().stream(),
              settings.protocol().stimuli().stream(),
              settings.protocol().regions().stream())
          .flatMap(paths -> paths)
          .forEach(folder::protect);
      Function<List<WormTrace>, EigenwormBasis> eigenworms = eigenworms(settings);
      List<String> warnings = new ArrayList<>();
      List<WormSubject> subjects = SubjectReader.read(settings, warnings, progress);
      if (subjects.stream().allMatch(subject -> subject.trackedSeconds() == 0)) {
        throw new WormbenchException(
            "No worm has a place or a posture at any time.",
            "Check the tracking; 'wormbench inspect' shows what a file holds.");
      }
      BehaviorRun run =
          BehaviorRun.of(
              settings,
              BehaviorAnalysis.of(subjects, eigenworms, settings.method(), progress),
              warnings,
              progress);
      write(run, folder, progress);
      folder.write(ResultFolder.RUN_FILE, file -> run.writeRecord(started, file));
      progress.checkCancelled();
      folder.commit();
      return new Outcome(run.warnings(), summary(run));
    }
  }

  static List<String> files() {
    return Report.names(
        Stream.of(
                BehaviorTables.NAMES,
                List.of(EIGENWORMS),
                ComparisonReport.TABLES,
                StimulusReport.TABLES)
            .flatMap(List::stream)
            .toList(),
        Stream.of(BehaviorFigures.NAMES, ComparisonReport.FIGURES, StimulusReport.FIGURES)
            .flatMap(List::stream)
            .toList());
  }

  /** A bad table is refused before any track is read. */
  private static Function<List<WormTrace>, EigenwormBasis> eigenworms(BehaviorSettings settings) {
    Optional<EigenwormBasis> given =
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
    List<CsvTable<?>> sheets = new BehaviorTables(run).all();
    try (Workers painter = new Workers(1, progress)) {
      Future<List<Figure.Drawn>> drawing =
          painter.submit(
              () ->
                  Figure.hasFonts()
                      ? BehaviorFigures.of(run).stream().map(Figure::drawn).toList()
                      : List.of());
      progress.begin("Writing tables", sheets.size());
      for (CsvTable<?> sheet : sheets) {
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
            + (run.hasEvents() ? events(run) : "")
            + run.swimming()
            + run.comparison().summary(),
        "Report: " + run.settings().out().toAbsolutePath().normalize().resolve(Report.FILE));
  }

  private static String events(BehaviorRun run) {
    return Words.format(
            " %s, %s and %s.",
            Words.count(run.events(WormEvent.Kind.REVERSAL), "reversal"),
            Words.count(run.events(WormEvent.Kind.OMEGA_TURN), "omega turn"),
            Words.count(run.events(WormEvent.Kind.DELTA_TURN), "delta turn"))
        + (run.analysis().worms().stream().anyMatch(worm -> worm.trace().hasUnsureHead())
            ? " A head is uncertain, and so are the reversals."
            : "");
  }
}
