package org.wormbench.workbench.state;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.wormbench.commands.behavior.BehaviorCommand;
import org.wormbench.commands.behavior.StoredBehavior;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.project.EntryStatus;
import org.wormbench.project.Project;
import org.wormbench.project.ProjectEntry;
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

  /** Output folders of this window's analyses, which are overwritten without asking. */
  private final Set<Path> analysed = new HashSet<>();

  private final List<FormValues> finders;
  private boolean several;
  private final FormValues behavior;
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
    behavior =
        new FormValues(
            Services.command(BehaviorCommand.NAME), bench.eventBus(), this::suggestForBehavior);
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
    return behavior;
  }

  /** The settings of {@code pretrain}, and of WormPose's commands. */
  public List<FormValues> trainings() {
    return trainings;
  }

  private boolean hasPoses(ProjectEntry entry) {
    return bench.session().status(entry).filter(EntryStatus::hasPoses).isPresent();
  }

  private static Optional<List<String>> on(boolean switched) {
    return Optional.of(switched ? List.of("true") : List.of());
  }

  private Optional<List<String>> own(ProjectEntry entry, SettingField field) {
    return OVERWRITE.equals(field.name()) ? on(hasPoses(entry)) : entry.texts(field.name());
  }

  /** What {@code behavior} reads for an entry. */
  static Path tracksOf(ProjectEntry entry) {
    return entry.isTracks() ? entry.path() : entry.results();
  }

  /** The entries whose behaviour can be analysed. */
  public List<ProjectEntry> tracked() {
    return bench.entries().stream().filter(this::hasTracks).toList();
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

  private Optional<List<String>> suggestForBehavior(SettingField field) {
    List<ProjectEntry> entries = tracked();
    return switch (field.name()) {
      case "INPUT" ->
          Optional.of(entries.stream().map(entry -> tracksOf(entry).toString()).toList());
      case "--group" ->
          Optional.of(entries.stream().map(entry -> entry.group().orElse("no group")).toList())
              .filter(
                  groups ->
                      entries.stream().anyMatch(entry -> entry.group().isPresent())
                          && behavior.value("--groups").isEmpty());
      case "--out" ->
          bench
              .session()
              .project()
              .behavior()
              .or(
                  () ->
                      entries.stream()
                          .findFirst()
                          .map(entry -> tracksOf(entry).resolveSibling("behavior")))
              .map(folder -> List.of(folder.toString()));
      case "--fps", "--um-per-px" ->
          Optional.of(
                  entries.stream()
                      .map(entry -> entry.texts(field.name()).orElseThrow())
                      .distinct()
                      .toList())
              .filter(values -> values.size() == 1)
              .map(values -> values.get(0));
      case OVERWRITE ->
          on(
              !behavior.value("--out").isEmpty()
                  && StoredBehavior.isIn(Path.of(behavior.value("--out"))));
      default -> Optional.empty();
    };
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
      bench.editSession().afterWriting(() -> queue(entry));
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
    unfinished().forEach(this::queue);
  }

  private void queue(ProjectEntry entry) {
    if (taskOf(entry).isEmpty()) {
      JobProgress task =
          bench
              .jobs()
              .analyse(
                  "Poses of " + entry.name(),
                  FormValues.work(
                      pose().command(),
                      field -> own(entry, field).orElseGet(() -> pose().texts(field))),
                  () -> reload(entry));
      running.put(entry.results(), task);
    }
  }

  private void reload(ProjectEntry entry) {
    bench.entries().stream()
        .filter(now -> now.results().equals(entry.results()))
        .forEach(bench.session()::probe);
    if (bench.session().entry().filter(now -> now.results().equals(entry.results())).isPresent()) {
      bench.session().open(bench.session().selected());
      bench.viewOptions().front(ViewOptions.Tab.POSES);
    }
  }

  /** The job that is finding an entry's poses, if one is. */
  public Optional<JobProgress> taskOf(ProjectEntry entry) {
    return Optional.ofNullable(running.get(entry.results())).filter(JobProgress::isActive);
  }

  /** Analyses the behaviour of every entry that has tracks, as they are saved. */
  public void analyseBehavior() {
    bench.editSession().settle(this::confirmAndAnalyse);
  }

  private void confirmAndAnalyse() {
    Path out = Path.of(behavior.value("--out")).toAbsolutePath().normalize();
    if (analysed.contains(out)
        || !StoredBehavior.isIn(out)
        || bench.dialogs().ask(out + " holds an earlier analysis.", "Replace", "Cancel") == 0) {
      bench
          .jobs()
          .analyse(
              "Behaviour",
              FormValues.work(behavior.command(), behavior::texts),
              () -> {
                bench.session().set(new Project(bench.entries(), Optional.of(out)));
                analysed.add(out);
                bench.behavior().load();
                bench.viewOptions().front(ViewOptions.Tab.BEHAVIOR);
              });
    }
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
