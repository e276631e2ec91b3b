package org.wormbench.commands.compare;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.report.Report;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.statistics.experiment.Experiment;

/** From tables of measures to tests and figures of their groups. */
@Component(service = Command.class)
public final class CompareCommand extends Command<CompareSettings> {
  /** The name of the command. */
  public static final String NAME = "compare";

  /** Declares the command. */
  public CompareCommand() {
    super(
        NAME,
        64,
        CompareSettings.class,
        "Compares groups on measures that were made before. Writes tests, effect sizes, dose-response curves, figures and report.html.");
  }

  @Override
  public Outcome run(CompareSettings settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    RunRecord.requireOwn(settings.out(), List.of(NAME));
    try (ResultFolder folder =
        ResultFolder.claim(
            settings.out(),
            Report.names(ComparisonReport.TABLES, ComparisonReport.FIGURES),
            settings.overwrite())) {
      Stream.of(
              settings.inputs().stream(),
              settings.groups().stream(),
              settings.exclusions().stream())
          .flatMap(paths -> paths)
          .forEach(folder::protect);
      MeasureTable table = MeasureRevision.read(settings, progress);
      progress.begin("Comparing groups", 0);
      Experiment experiment =
          settings
              .statistics()
              .compare(table.observations(), table.chosen(settings.measures()), progress);
      if (experiment.variables().isEmpty()) {
        throw new InputException(
            "There is nothing to compare: no row has a value of a measure, or every track is too short.",
            "Give a table with a column of numbers, or lower --min-track in 'behavior'.");
      }
      ComparisonReport comparison = new ComparisonReport(experiment, true);
      String groups = Words.count(experiment.design().treatments().size(), "group");
      return new Report("Comparison", UserPaths.nameOf(settings.inputs().get(0)), settings)
          .warnings(Lists.concat(table.warnings(), comparison.warnings()))
          .draw(comparison::figures)
          .grids(List.of(comparison.grid()))
          .sheets(comparison.sheets())
          .methods(
              "Statistics were computed with Wormbench "
                  + Release.version()
                  + "."
                  + comparison.methods())
          .publish(
              folder,
              RunRecord.begin(NAME, started, settings),
              groups
                  + " and "
                  + Words.count(experiment.variables().size(), "measure")
                  + "."
                  + comparison.summary(),
              progress);
    }
  }
}
