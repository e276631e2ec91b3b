package org.wormbench.workbench.state;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.project.DrawnMask;
import org.wormbench.project.EntryStatus;
import org.wormbench.project.PoseJob;
import org.wormbench.project.ProjectEntry;
import org.wormbench.project.TypedSetting;
import org.wormbench.runtime.files.UserFolders;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.settings.SettingField;
import org.wormbench.workbench.core.Topic;

/** The jobs that a user can start, which are those of the command line. */
public final class RunActions {
  private static final List<String> TRAININGS =
      List.of("pretrain", "datagen", "train", "predict", "postprocess", "evaluate", "export");
  private static final String OVERWRITE = "--overwrite";

  private final Workbench bench;

  private final Map<Path, JobProgress> running = new HashMap<>();

  private final List<FormValues> finders;
  private boolean several;

  private final JointAnalysis behavior;
  private final List<FormValues> trainings;

  RunActions(Workbench bench) {
    this.bench = bench;

    finders =
        PoseFiles.COMMANDS.stream()
            .map(
                name ->
                    new FormValues(
                        Services.command(name),
                        bench.eventBus(),
                        field -> bench.session().entry().flatMap(entry -> own(entry, field))))
            .toList();
    bench
        .eventBus()
        .on(
            () ->
                bench
                    .session()
                    .opened()
                    .flatMap(OpenedEntry::result)
                    .ifPresent(result -> setForSeveral(result.isTracked())),
            Topic.OPENED);
    behavior = new JointAnalysis(bench);
    Function<String, FormValues> emptyForm =
        name -> new FormValues(Services.command(name), bench.eventBus(), field -> Optional.empty());
    trainings = TRAININGS.stream().map(emptyForm).toList();
  }

  /**
   * The settings of {@code pose} or {@code track}. Those that each entry has for itself are the
   * selected one's.
   */
  public FormValues pose() {
    return finders.get(several ? 1 : 0);
  }

  /** Whether poses are found for several worms. */
  public boolean isForSeveral() {
    return several;
  }

  /** Chooses between one worm and several. */
  public void setForSeveral(boolean wanted) {
    several = wanted;
    bench.eventBus().fire(Topic.FORM);
  }

  /** The settings of {@code behavior}, for every entry that has tracks. */
  public FormValues behavior() {
    return behavior.form();
  }

  /** The settings of {@code pretrain}, and of WormPose's commands. */
  public List<FormValues> trainings() {
    return trainings;
  }

  private boolean hasPoses(ProjectEntry entry) {
    return bench.session().status(entry).filter(EntryStatus::hasPoses).isPresent();
  }

  static Optional<List<String>> on(boolean switched) {
    return Optional.of(switched ? List.of("true") : List.of());
  }

  private Optional<List<String>> own(ProjectEntry entry, SettingField field) {
    return switch (field.name()) {
      case OVERWRITE -> on(hasPoses(entry));
      case "--mask" -> new DrawnMask(entry).file().map(file -> List.of(file.toString()));
      default -> entry.texts(field.name());
    };
  }

  /** The entries that have tracks and are not excluded. */
  public List<ProjectEntry> tracked() {
    return bench.session().project().included().stream().filter(this::hasTracks).toList();
  }

  /** Whether there is any. */
  public boolean hasTracks() {
    return bench.entries().stream().anyMatch(this::hasTracks);
  }

  private boolean hasTracks(ProjectEntry entry) {
    return bench
        .session()
        .status(entry)
        .filter(status -> status.hasPoses() || status.stage() == EntryStatus.Stage.TRACKS)
        .isPresent();
  }

  /** The forms whose settings a project keeps. */
  Stream<FormValues> forms() {
    return Stream.concat(finders.stream(), Stream.of(behavior()));
  }

  /** Whether the selected entry is a recording that is open. */
  public boolean canFindPoses() {
    return bench.session().viewer().isPresent();
  }

  /** Finds the poses in the selected recording. */
  public void findPoses() {
    ProjectEntry entry = bench.session().entry().orElseThrow();
    if (!hasPoses(entry)
        || bench
                .dialogs()
                .ask(
                    entry.name()
                        + " has poses already. Your edits are kept, and apply to the new ones too.",
                    "Find them again",
                    "Cancel")
            == 0) {
      bench.editSession().afterWriting(() -> queueAsInForm(entry));
    }
  }

  /** The recordings that have no poses, or outdated ones. */
  public List<ProjectEntry> unfinished() {
    return bench.entries().stream()
        .filter(
            entry ->
                bench
                    .session()
                    .status(entry)
                    .map(EntryStatus::stage)
                    .filter(Set.of(EntryStatus.Stage.READY, EntryStatus.Stage.OUTDATED)::contains)
                    .isPresent())
        .toList();
  }

  /** Finds the poses in all of those. */
  public void findAllPoses() {
    String command = pose().command().id();
    List<TypedSetting> typed = bench.session().project().settings();
    unfinished()
        .forEach(entry -> queue(entry, task -> new PoseJob(entry, typed).run(command, task)));
  }

  private void queue(ProjectEntry entry, JobList.Work work) {
    if (taskOf(entry).isEmpty()) {
      running.put(
          entry.results(),
          bench
              .jobs()
              .analyse(
                  "Poses of " + entry.name(),
                  work,
                  () -> {
                    if (reload(entry)) {
                      bench.viewOptions().front(ViewOptions.Tab.POSES);
                    }
                  }));
    }
  }

  private void queueAsInForm(ProjectEntry entry) {
    JobList.Work work =
        FormValues.work(
            pose().command(), field -> own(entry, field).orElseGet(() -> pose().texts(field)));
    queue(
        entry,
        task -> {
          new DrawnMask(entry).write();
          return work.run(task);
        });
  }

  /** Takes note of an entry's new poses, and says whether it is the open one. */
  boolean reload(ProjectEntry entry) {
    bench
        .session()
        .probe(
            bench.entries().stream().filter(now -> now.results().equals(entry.results())).toList());
    boolean isOpen =
        bench.session().entry().filter(now -> now.results().equals(entry.results())).isPresent();
    if (isOpen) {
      bench.session().open(bench.session().selected());
    }
    return isOpen;
  }

  /** The job that is finding an entry's poses, if one is. */
  public Optional<JobProgress> taskOf(ProjectEntry entry) {
    return Optional.ofNullable(running.get(entry.results())).filter(JobProgress::isActive);
  }

  /** Analyses the behaviour of every entry that has tracks, as they are saved. */
  public void analyseBehavior() {
    bench.editSession().settle(behavior::confirmAndAnalyse);
  }

  /** Starts a training, or another WormPose command. */
  public void train(FormValues values) {
    bench
        .jobs()
        .analyse(values.command().id(), FormValues.work(values.command(), values::texts), () -> {});
  }

  /** Simulates a recording, finds its poses and opens them. */
  public void demo() {
    Path out = UserFolders.data().resolve("demo");
    if (StoredResult.isIn(out)) {
      bench.projects().open(List.of(out));
    } else {
      JobList.Work demo =
          FormValues.work(
              Services.command("demo"), field -> List.of(field.isPath() ? out.toString() : "true"));
      bench.jobs().analyse("Demo", demo, () -> bench.projects().open(List.of(out)));
    }
  }
}
