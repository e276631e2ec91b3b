package org.wormbench.commands.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.body.parts.PartPlan;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.services.Failures;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.settings.SettingField;
import org.wormbench.runtime.settings.Settings;
import org.wormbench.runtime.text.Words;

/** Finds the poses in many recordings. A bad recording does not stop the others. */
@Component(service = Command.class)
public final class BatchCommand extends Command<BatchSettings> {
  /** The name of the command. */
  public static final String NAME = "batch";

  private static final List<String> MEASURING = List.of("behavior", "features");

  /** An action on each recording that is still to be analysed. */
  @FunctionalInterface
  private interface Step {
    ItemStatus of(BatchItem item) throws IOException;
  }

  /** Declares the command. */
  public BatchCommand() {
    super(
        NAME,
        50,
        BatchSettings.class,
        "Runs 'pose' or 'track' on every recording of a folder or a table, here or on Slurm. Finished work is skipped. Writes summary.csv and report.html.");
  }

  @Override
  public Outcome run(BatchSettings settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    RunRecord.requireOwn(settings.out(), List.of(NAME));
    if (RunRecord.of(List.of(NAME), settings.out()).isEmpty()) {
      ResultFolder.claim(settings.out(), BatchSummary.FILES, settings.inputOutput().overwrite())
          .close();
    }
    settings.inputOutput().chosenSegmenter();
    PoseFiles.exporters(settings.inputOutput().exports());
    settings.inputOutput().postProcessors().forEach(id -> Services.named(PostProcessor.class, id));
    try (ResultFolder folder = ResultFolder.claim(settings.out(), BatchSummary.FILES, true)) {
      folder.protect(settings.input());
      List<BatchItem> items = RecordingLister.of(settings, progress);
      SlurmSubmitter slurm = new SlurmSubmitter(settings);
      Step step =
          settings.cluster().summaryOnly()
              ? item ->
                  new ItemStatus(item.name(), ItemStatus.State.UNFINISHED, "It has no results yet.")
              : settings.cluster().slurm()
                  ? slurm::plan
                  : item -> analyse(item, settings, progress);
      List<ItemStatus> statuses = each(items, settings, step, progress);
      BatchSummary summary = new BatchSummary(settings, items, statuses);
      if (statuses.stream().anyMatch(status -> status.state() == ItemStatus.State.WAITING)) {
        return new Outcome(summary.warnings(), slurm.submit());
      }
      return summary.publish(folder, started, () -> measure(settings, progress), progress);
    }
  }

  private static Outcome measure(BatchSettings settings, Progress progress) throws IOException {
    Outcome all = Outcome.of();
    for (String name :
        settings.measures() && !settings.cluster().summaryOnly() ? MEASURING : List.<String>of()) {
      Map<String, List<String>> texts =
          Map.of(
              "INPUT",
              List.of(settings.out().toString()),
              "--out",
              List.of(settings.out().resolve(name).toString()),
              "--overwrite",
              List.of("true"));
      try {
        all =
            all.and(
                run(
                    Services.command(name),
                    field -> texts.getOrDefault(field.name(), List.of()),
                    progress));
      } catch (WormbenchException e) {
        all =
            all.and(
                new Outcome(
                    List.of("'" + name + "' could not be run. " + e.getMessage()), List.of()));
      }
    }
    return all;
  }

  private List<ItemStatus> each(
      List<BatchItem> items, BatchSettings settings, Step step, Progress progress)
      throws IOException {
    SlurmLogs logs = new SlurmLogs(SlurmLogs.folderOf(settings));
    List<ItemStatus> statuses =
        new ArrayList<>(
            items.stream()
                .map(item -> new ItemStatus(item.name(), ItemStatus.State.WAITING, ""))
                .toList());
    BiConsumer<Integer, ItemStatus> note =
        (index, status) -> {
          statuses.set(index, status);
          if (progress instanceof ItemStatus.Watcher watcher) {
            watcher.queue(List.copyOf(statuses));
          }
        };
    // A recording that may have crashed the last run goes last, so that the others finish.
    List<Boolean> suspect =
        items.stream().map(item -> InProgressMarker.wasLeft(item, settings.out())).toList();
    List<Integer> order =
        IntStream.range(0, items.size())
            .boxed()
            .sorted(Comparator.comparing(suspect::get))
            .toList();
    for (int turn = 0; turn < order.size(); turn++) {
      int i = order.get(turn);
      progress.checkCancelled();
      note.accept(i, new ItemStatus(items.get(i).name(), ItemStatus.State.RUNNING, ""));
      ItemStatus status =
          logs.explain(items.get(i), attempt(items.get(i), settings, step, progress));
      note.accept(i, status);
      if (status.state() != ItemStatus.State.WAITING) {
        progress.note(
            Words.format(
                "%,d of %,d, %s: %s.",
                turn + 1, items.size(), status.file(), status.state().label()));
      }
    }
    return statuses;
  }

  private ItemStatus attempt(BatchItem item, BatchSettings settings, Step step, Progress progress) {
    try {
      if (!item.passedOver().isEmpty()) {
        return new ItemStatus(item.name(), ItemStatus.State.SKIPPED, item.passedOver());
      }
      if (item.isFinished(settings)) {
        return new ItemStatus(item.name(), ItemStatus.State.DONE, "It was finished already.");
      }
      if (!settings.inputOutput().overwrite()
          && PoseFiles.recordIn(item.results()).isPresent()
          && Files.exists(item.path())) {
        return new ItemStatus(
            item.name(),
            ItemStatus.State.SKIPPED,
            "Its results were made with other settings, or before the file changed. Add --overwrite to replace them.");
      }
      return step.of(item);
    } catch (PartPlan.Unfinished e) {
      return new ItemStatus(item.name(), ItemStatus.State.UNFINISHED, e.getMessage());
    } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
      progress.checkCancelled();
      return new ItemStatus(item.name(), ItemStatus.State.FAILED, Failures.explain(e));
    }
  }

  private ItemStatus analyse(BatchItem item, BatchSettings settings, Progress progress)
      throws IOException {
    try (InProgressMarker marker = InProgressMarker.on(item, settings.out())) {
      run(item.command(settings), item.texts(settings), progress);
    }
    return new ItemStatus(item.name(), ItemStatus.State.DONE, "");
  }

  private static <S extends Record> Outcome run(
      Command<S> command, Function<SettingField, List<String>> texts, Progress progress)
      throws IOException {
    return command.run(Settings.read(command.settings(), texts), progress);
  }
}
