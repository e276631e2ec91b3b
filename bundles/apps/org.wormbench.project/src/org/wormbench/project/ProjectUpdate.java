package org.wormbench.project;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.command.Outcome;
import org.wormbench.commands.behavior.BehaviorCommand;
import org.wormbench.runtime.text.Words;

/**
 * Runs whatever of a project is stale: poses, each recording's measures, the comparison, and any
 * analysis of all together.
 *
 * @param command that which finds the poses of a recording that has none
 */
public record ProjectUpdate(Project project, String command, Watcher watcher) {
  /** Hears of each entry, on the thread that runs the update. */
  public interface Watcher {
    /** It has new poses. */
    void posed(ProjectEntry entry);

    /** It has been dealt with, or else has failed for some cause. */
    void ended(ProjectEntry entry, Optional<String> failure);
  }

  /**
   * Runs it. A recording that fails does not stop the others, but nothing is compared until it is
   * mended or excluded.
   */
  public Outcome run(Progress progress) throws IOException {
    AnalysisPlan plan = new AnalysisPlan(project);
    List<String> warnings = new ArrayList<>();
    List<String> failed = new ArrayList<>();
    int redone = 0;
    for (ProjectEntry entry : project.included()) {
      progress.checkCancelled();
      try {
        redone += update(plan, entry, warnings, progress) ? 1 : 0;
        watcher.ended(entry, Optional.empty());
      } catch (WormbenchException e) {
        failed.add(entry.name());
        watcher.ended(entry, Optional.of(String.valueOf(e.getMessage())));
      }
    }
    if (!failed.isEmpty()) {
      throw new InputException(
          Words.count(failed.size(), "recording")
              + " could not be analysed, so nothing was compared: "
              + Words.some(failed)
              + ".",
          "Review gives each cause. Mend or exclude them there.");
    }
    for (AnalysisStep step :
        Stream.concat(
                Stream.of(plan.comparing()),
                project
                    .behavior()
                    .map(out -> plan.analysing(project.included(), out))
                    .filter(AnalysisStep::wasRun)
                    .stream())
            .toList()) {
      if (!step.isCurrent()) {
        if (BehaviorCommand.NAME.equals(step.command())) {
          plan.requireUnits(project.included());
        }
        warnings.addAll(step.run(progress).warnings());
      }
    }
    return new Outcome(
        warnings.stream().distinct().toList(),
        List.of(
            Words.format(
                "Up to date. Analysed %,d of %s.",
                redone, Words.count(project.included().size(), "recording"))));
  }

  private boolean update(
      AnalysisPlan plan, ProjectEntry entry, List<String> warnings, Progress progress)
      throws IOException {
    Consumer<Outcome> note =
        outcome ->
            outcome.warnings().forEach(warning -> warnings.add(entry.name() + ": " + warning));
    if (!entry.isTracks() && !plan.hasCurrentTracks(entry)) {
      note.accept(new PoseJob(entry, project.settings()).run(command, progress));
      watcher.posed(entry);
    }
    AnalysisStep step = plan.measuring(entry);
    if (step.isCurrent()) {
      return false;
    }
    note.accept(step.run(progress));
    return true;
  }
}
