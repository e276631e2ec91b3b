package org.wormbench.workflow.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.pose.parts.Parts;
import org.wormbench.workflow.Failures;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.files.ResultFolder;
import org.wormbench.workflow.files.RunRecord;
import org.wormbench.workflow.plugins.Dropins;
import org.wormbench.workflow.pose.PoseFiles;
import org.wormbench.workflow.settings.SettingField;
import org.wormbench.workflow.settings.Settings;

/** Finds the poses in many recordings. None that is bad stops the others. */
public record BatchWorkflow(Services services, Dropins dropins) implements Workflow<BatchSettings> {
  /** The name of the command. */
  public static final String NAME = "batch";

  /** Something that is done with a recording that is neither finished nor passed over. */
  @FunctionalInterface
  private interface Step {
    Status of(Item item) throws IOException;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String help() {
    return "Runs 'pose' or 'track' on every recording of a folder or a table, here or on Slurm. Finished work is skipped. Writes summary.csv and report.html.";
  }

  @Override
  public Class<BatchSettings> settings() {
    return BatchSettings.class;
  }

  @Override
  public Outcome run(BatchSettings settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    RunRecord.requireOwn(settings.out(), List.of(NAME));
    if (RunRecord.of(List.of(NAME), settings.out()).isEmpty()) {
      ResultFolder.claim(settings.out(), Summary.FILES, settings.handling().overwrite()).close();
    }
    settings.handling().segmenter(services);
    PoseFiles.exporters(settings.handling().exports(), services);
    try (ResultFolder folder = ResultFolder.claim(settings.out(), Summary.FILES, true)) {
      folder.protect(settings.input());
      List<Item> items = Items.of(settings, services, progress);
      Slurm slurm = new Slurm(settings, services);
      List<Status> statuses =
          each(
              items,
              settings,
              settings.cluster().slurm() ? slurm::plan : item -> analyse(item, settings, progress),
              progress);
      Summary summary = new Summary(settings, items, statuses);
      if (statuses.stream().anyMatch(status -> status.state() == Status.State.WAITING)) {
        return new Outcome(summary.warnings(), slurm.submit());
      }
      return summary.publish(folder, started, progress);
    }
  }

  private List<Status> each(
      List<Item> items, BatchSettings settings, Step step, Progress progress) {
    List<Status> statuses =
        new ArrayList<>(
            items.stream().map(item -> new Status(item.name(), Status.State.WAITING, "")).toList());
    BiConsumer<Integer, Status> note =
        (index, status) -> {
          statuses.set(index, status);
          if (progress instanceof Status.Watcher watcher) {
            watcher.queue(List.copyOf(statuses));
          }
        };
    // One that may have ended the last run goes last, so that it cannot hold up the others again.
    List<Integer> order =
        IntStream.range(0, items.size())
            .boxed()
            .sorted(Comparator.comparing(i -> Begun.wasLeft(items.get(i), settings.out())))
            .toList();
    for (int turn = 0; turn < order.size(); turn++) {
      int i = order.get(turn);
      progress.checkCancelled();
      note.accept(i, new Status(items.get(i).name(), Status.State.RUNNING, ""));
      Status status = attempt(items.get(i), settings, step, progress);
      note.accept(i, status);
      if (status.state() != Status.State.WAITING) {
        progress.note(
            Words.format(
                "%,d of %,d, %s: %s.",
                turn + 1, items.size(), status.file(), status.state().label()));
      }
    }
    return statuses;
  }

  private Status attempt(Item item, BatchSettings settings, Step step, Progress progress) {
    try {
      if (!item.passedOver().isEmpty()) {
        return new Status(item.name(), Status.State.SKIPPED, item.passedOver());
      }
      if (item.isFinished(settings, services)) {
        return new Status(item.name(), Status.State.DONE, "It was finished already.");
      }
      if (!settings.handling().overwrite()
          && PoseFiles.recordIn(item.results()).isPresent()
          && Files.exists(item.path())) {
        return new Status(
            item.name(),
            Status.State.SKIPPED,
            "Its results were made with other settings, or before the file changed. Add --overwrite to replace them.");
      }
      return step.of(item);
    } catch (Parts.Unfinished e) {
      return new Status(item.name(), Status.State.UNFINISHED, e.getMessage());
    } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
      progress.checkCancelled();
      return new Status(item.name(), Status.State.FAILED, Failures.explain(e, dropins));
    }
  }

  private Status analyse(Item item, BatchSettings settings, Progress progress) throws IOException {
    try (Begun begun = Begun.on(item, settings.out())) {
      run(item.workflow(settings, services), item.texts(settings), progress);
    }
    return new Status(item.name(), Status.State.DONE, "");
  }

  private static <S extends Record> void run(
      Workflow<S> workflow, Function<SettingField, List<String>> texts, Progress progress)
      throws IOException {
    workflow.run(Settings.read(workflow.settings(), texts), progress);
  }
}
