package org.wormbench.workbench.state;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.batch.BatchWorkflow;
import org.wormbench.workflow.batch.Incomplete;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.project.Entry;
import org.wormbench.workflow.settings.SettingField;

/**
 * Runs 'batch' on a folder with the settings of Find poses. The recordings that are done join the
 * project.
 */
public record Batches(Bench bench) {
  /** Asks for the folder, and starts. */
  public void ask() {
    bench
        .dialogs()
        .openFolder("Find the poses in every recording of a folder")
        .ifPresent(this::start);
  }

  private void start(Path folder) {
    Path out = folder.resolveSibling(Input.nameOf(folder) + "-poses");
    Values form = bench.runs().pose();
    Function<SettingField, List<String>> texts =
        field ->
            switch (field.name()) {
              case "INPUT" -> List.of(folder.toString());
              case "--out" -> List.of(out.toString());
              case "--command" -> List.of(form.workflow().name());
              case "--overwrite" -> List.of();
              default ->
                  form.fields().stream()
                      .filter(own -> own.name().equals(field.name()) && !Entry.has(own.name()))
                      .flatMap(own -> form.texts(own).stream())
                      .toList();
            };
    Jobs.Work batch = Values.work(bench.runs().workflow(BatchWorkflow.NAME), texts);
    bench
        .jobs()
        .analyse(
            "Batch of " + Input.nameOf(folder),
            task -> {
              try {
                return batch.run(task);
              } catch (Incomplete e) {
                // The queue shows which, and the others are of use.
                return Outcome.of(e.tally());
              }
            },
            () -> bench.projects().open(List.of(out)));
    bench.viewing().front(Viewing.View.JOBS);
  }
}
