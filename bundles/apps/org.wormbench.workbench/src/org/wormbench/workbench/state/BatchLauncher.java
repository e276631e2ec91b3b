package org.wormbench.workbench.state;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.wormbench.api.command.Outcome;
import org.wormbench.commands.batch.BatchCommand;
import org.wormbench.commands.batch.IncompleteBatchException;
import org.wormbench.project.ProjectEntry;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.settings.SettingField;

/**
 * Runs 'batch' on a folder with the settings of Find poses. The recordings that are done join the
 * project.
 */
public record BatchLauncher(Workbench bench) {
  /** Asks for the folder, and starts. */
  public void ask() {
    bench
        .dialogs()
        .openFolder("Find the poses in every recording of a folder")
        .ifPresent(this::start);
  }

  private void start(Path folder) {
    Path out = folder.resolveSibling(UserPaths.nameOf(folder) + "-poses");
    FormValues form = bench.runs().pose();
    Function<SettingField, List<String>> texts =
        field ->
            switch (field.name()) {
              case "INPUT" -> List.of(folder.toString());
              case "--out" -> List.of(out.toString());
              case "--command" -> List.of(form.command().id());
              case "--overwrite" -> List.of();
              default ->
                  form.fields().stream()
                      .filter(
                          own -> own.name().equals(field.name()) && !ProjectEntry.has(own.name()))
                      .flatMap(own -> form.texts(own).stream())
                      .toList();
            };
    JobList.Work batch = FormValues.work(Services.command(BatchCommand.NAME), texts);
    bench
        .jobs()
        .analyse(
            "Batch of " + UserPaths.nameOf(folder),
            task -> {
              try {
                return batch.run(task);
              } catch (IncompleteBatchException e) {
                // The queue shows which, and the others are of use.
                return Outcome.of(e.tally());
              }
            },
            () -> bench.projects().open(List.of(out)));
    bench.viewOptions().front(ViewOptions.Tab.JOBS);
  }
}
