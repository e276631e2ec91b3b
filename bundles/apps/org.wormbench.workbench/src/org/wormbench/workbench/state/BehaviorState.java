package org.wormbench.workbench.state;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.wormbench.commands.behavior.StoredBehavior;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.project.ProjectEntry;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;

/** The project's behaviour analysis, and the worm that is selected in it. */
public final class BehaviorState {
  private final Workbench bench;
  private final JobQueue reading;
  private JobProgress task = new JobProgress("");
  private Optional<StoredBehavior> stored = Optional.empty();
  private Optional<StoredBehavior.Animal> chosen = Optional.empty();
  private boolean loading;

  BehaviorState(Workbench bench) {
    this.bench = bench;
    reading = bench.newQueue("behaviour");
    bench.eventBus().on(() -> bench.eventBus().fire(Topic.BEHAVIOR), Topic.POSES);
  }

  /** Reads the project's analysis anew. */
  void load() {
    cancel();
    JobProgress own = new JobProgress("");
    task = own;
    stored = Optional.empty();
    chosen = Optional.empty();
    Optional<Path> folder = bench.session().project().behavior();
    loading = folder.isPresent();
    bench.eventBus().fire(Topic.BEHAVIOR);
    folder.ifPresent(
        path ->
            reading.run(
                () -> StoredBehavior.read(path, own),
                read -> {
                  if (!own.isCancelled()) {
                    stored = Optional.of(read);
                    loading = false;

                    bench.eventBus().fire(Topic.BEHAVIOR);
                  }
                },
                failure -> {
                  loading = false;
                  bench.eventBus().fire(Topic.BEHAVIOR);
                  bench.dialogs().error(failure);
                }));
  }

  void cancel() {
    task.cancel();
  }

  /** Whether it is being read. */
  public boolean isLoading() {
    return loading;
  }

  /** The analysis. */
  public Optional<StoredBehavior> stored() {
    return stored;
  }

  /**
   * The index of the entry that a worm came from; -1 if there is none. A project that has moved is
   * matched by names.
   */
  private int entryOf(StoredBehavior.Animal animal) {
    List<Path> inputs = bench.entries().stream().map(ProjectEntry::tracks).toList();
    Path source = Path.of(animal.source());
    for (int depth = source.getNameCount(); depth > 0; depth--) {
      Path end = source.subpath(source.getNameCount() - depth, source.getNameCount());
      int[] found =
          IntStream.range(0, inputs.size()).filter(i -> inputs.get(i).endsWith(end)).toArray();
      if (found.length > 0) {
        return found.length == 1 ? found[0] : -1;
      }
    }
    return -1;
  }

  /** The selected worm: the one that was clicked, or else that of the open recording. */
  public Optional<StoredBehavior.Animal> animal() {
    Optional<String> id = bench.editSession().poses().map(EditedPoses::worm);
    Predicate<StoredBehavior.Animal> isOpen =
        animal ->
            id.map(animal.id()::equals).orElse(true)
                && entryOf(animal) == bench.session().selected();
    return chosen
        .filter(isOpen)
        .or(
            () ->
                stored.stream().flatMap(own -> own.animals().stream()).filter(isOpen).findFirst());
  }

  /** Selects a worm in every view, opening its recording if need be, and moves to a time. */
  public void select(StoredBehavior.Animal animal, double seconds) {
    bench
        .projects()
        .select(
            entryOf(animal),
            () -> {
              chosen = Optional.of(animal);
              bench.editSession().select(animal.id());
              bench.timeCursor().seekSeconds(seconds);
            });
  }
}
