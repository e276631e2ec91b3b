package org.wormbench.workbench.state;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.wormbench.api.InputException;
import org.wormbench.commands.behavior.BehaviorCommand;
import org.wormbench.commands.behavior.StoredBehavior;
import org.wormbench.project.AnalysisPlan;
import org.wormbench.project.AnalysisStep;
import org.wormbench.project.Project;
import org.wormbench.project.ProjectEntry;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.settings.SettingField;

/** The analysis of behaviour that takes all of a project's recordings together, and its form. */
final class JointAnalysis {
  private final Workbench bench;
  private final FormValues behavior;

  /** Output folders of this window's analyses, which are overwritten without asking. */
  private final Set<Path> analysed = new HashSet<>();

  private Planned planned = new Planned(Project.EMPTY, 0, Optional.empty());

  JointAnalysis(Workbench bench) {
    this.bench = bench;
    behavior =
        new FormValues(
            Services.command(BehaviorCommand.NAME), bench.eventBus(), this::suggestForBehavior);
  }

  FormValues form() {
    return behavior;
  }

  private Optional<List<String>> suggestForBehavior(SettingField field) {
    return "--overwrite".equals(field.name())
        ? RunActions.on(analysis().filter(step -> StoredBehavior.isIn(step.out())).isPresent())
        : analysis().map(step -> step.texts(field)).filter(texts -> !texts.isEmpty());
  }

  /** The analysis of all entries together, which is planned once for each state of the project. */
  private Optional<AnalysisStep> analysis() {
    Project project = bench.session().project();
    List<ProjectEntry> entries = bench.runs().tracked();
    if (!planned.project().equals(project) || planned.entries() != entries.size()) {
      Optional<Path> typed =
          behavior
              .typed()
              .filter(each -> "--out".equals(each.flag()))
              .flatMap(each -> each.texts().stream())
              .findFirst()
              .map(text -> Path.of(text).toAbsolutePath().normalize());
      planned =
          new Planned(
              project,
              entries.size(),
              entries.stream()
                  .findFirst()
                  .map(
                      first ->
                          new AnalysisPlan(project)
                              .analysing(
                                  entries,
                                  typed
                                      .or(project::behavior)
                                      .orElse(first.tracks().resolveSibling("behavior")))));
    }
    return planned.step();
  }

  void confirmAndAnalyse() {
    AnalysisStep step =
        analysis()
            .orElseThrow(
                () ->
                    new InputException(
                        "Every recording with tracks is excluded.",
                        "Take an exclusion back in Review."));
    Path out = step.out();
    AnalysisPlan plan = new AnalysisPlan(bench.session().project());
    List<ProjectEntry> entries = bench.runs().tracked();
    if (analysed.contains(out)
        || !StoredBehavior.isIn(out)
        || bench.dialogs().ask(out + " holds an earlier analysis.", "Replace", "Cancel") == 0) {
      bench
          .jobs()
          .analyse(
              "Behaviour",
              task -> {
                plan.requireUnits(entries);
                return step.run(task);
              },
              () -> {
                bench.session().set(bench.session().project().withBehavior(out));
                analysed.add(out);
                bench.behavior().load();
                bench.viewOptions().front(ViewOptions.Tab.BEHAVIOR);
              });
    }
  }

  private record Planned(Project project, int entries, Optional<AnalysisStep> step) {}
}
