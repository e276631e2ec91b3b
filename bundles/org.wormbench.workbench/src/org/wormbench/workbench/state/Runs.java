package org.wormbench.workbench.state;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.Workflows;
import org.wormbench.workflow.behavior.BehaviorWorkflow;
import org.wormbench.workflow.behavior.StoredBehavior;
import org.wormbench.workflow.files.UserFolders;
import org.wormbench.workflow.pose.PoseFiles;
import org.wormbench.workflow.project.Entry;
import org.wormbench.workflow.project.Project;
import org.wormbench.workflow.project.Standing;
import org.wormbench.workflow.review.StoredResult;
import org.wormbench.workflow.settings.SettingField;

/** The jobs that a user can start, which are those of the command line. */
public final class Runs {
  private static final List<String> TRAININGS =
      List.of("pretrain", "datagen", "train", "predict", "postprocess", "evaluate", "export");
  private static final String OVERWRITE = "--overwrite";

  private final Bench bench;
  private final Map<String, Workflow<?>> workflows = new HashMap<>();
  private final Map<Path, Task> running = new HashMap<>();

  /** The analyses that were made in this window, which are made again without asking. */
  private final Set<Path> analysed = new HashSet<>();

  private final List<Values> finders;
  private boolean several;
  private final Values behavior;
  private final List<Values> trainings;

  Runs(Bench bench) {
    this.bench = bench;
    Workflows.all(bench.services(), bench.dropins())
        .forEach(workflow -> workflows.put(workflow.name(), workflow));
    finders =
        PoseFiles.COMMANDS.stream()
            .map(
                name ->
                    new Values(
                        workflows.get(name),
                        bench.signals(),
                        field -> bench.session().entry().flatMap(entry -> own(entry, field))))
            .toList();
    bench
        .signals()
        .on(
            () ->
                bench
                    .session()
                    .opened()
                    .flatMap(Opened::result)
                    .ifPresent(result -> setForSeveral(result.isTracked())),
            Change.OPENED);
    behavior =
        new Values(workflows.get(BehaviorWorkflow.NAME), bench.signals(), this::suggestForBehavior);
    trainings =
        TRAININGS.stream()
            .map(
                name -> new Values(workflows.get(name), bench.signals(), field -> Optional.empty()))
            .toList();
  }

  /**
   * The settings of {@code pose} or {@code track}. Those that each entry has for itself are the
   * selected one's.
   */
  public Values pose() {
    return finders.get(several ? 1 : 0);
  }

  /** Whether poses are found for several worms. */
  public boolean isForSeveral() {
    return several;
  }

  /** Chooses between one worm and several. */
  public void setForSeveral(boolean wanted) {
    several = wanted;
    bench.signals().fire(Change.FORM);
  }

  /** Those of {@code behavior}, on every entry that has tracks. */
  public Values behavior() {
    return behavior;
  }

  /** Those of {@code pretrain}, and of WormPose's commands. */
  public List<Values> trainings() {
    return trainings;
  }

  private boolean hasPoses(Entry entry) {
    return bench.session().standing(entry).filter(Standing::hasPoses).isPresent();
  }

  private static Optional<List<String>> on(boolean switched) {
    return Optional.of(switched ? List.of("true") : List.of());
  }

  private Optional<List<String>> own(Entry entry, SettingField field) {
    return OVERWRITE.equals(field.name()) ? on(hasPoses(entry)) : entry.texts(field.name());
  }

  /** What {@code behavior} reads for an entry. */
  static Path tracksOf(Entry entry) {
    return entry.isTracks() ? entry.path() : entry.results();
  }

  /** The entries whose behaviour can be analysed. */
  public List<Entry> tracked() {
    return bench.session().project().entries().stream().filter(this::hasTracks).toList();
  }

  /** Whether there is any. */
  public boolean hasTracks() {
    return bench.session().project().entries().stream().anyMatch(this::hasTracks);
  }

  private boolean hasTracks(Entry entry) {
    return bench
        .session()
        .standing(entry)
        .filter(standing -> standing.hasPoses() || standing.stage() == Standing.Stage.TRACKS)
        .isPresent();
  }

  private Optional<List<String>> suggestForBehavior(SettingField field) {
    List<Entry> entries = tracked();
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
    Entry entry = bench.session().entry().orElseThrow();
    if (!hasPoses(entry)
        || bench
                .dialogs()
                .ask(
                    entry.name()
                        + " has poses already. Your edits are kept, and apply to the new ones too.",
                    "Find them again",
                    "Cancel")
            == 0) {
      bench.proofreader().afterWriting(() -> queue(entry));
    }
  }

  /** The recordings that have no poses, or outdated ones. */
  public List<Entry> unfinished() {
    return bench.session().project().entries().stream()
        .filter(
            entry ->
                bench
                    .session()
                    .standing(entry)
                    .map(Standing::stage)
                    .filter(Set.of(Standing.Stage.READY, Standing.Stage.OUTDATED)::contains)
                    .isPresent())
        .toList();
  }

  /** Finds the poses in all of those. */
  public void findAllPoses() {
    unfinished().forEach(this::queue);
  }

  private void queue(Entry entry) {
    if (taskOf(entry).isEmpty()) {
      Task task =
          bench
              .jobs()
              .analyse(
                  "Poses of " + entry.name(),
                  Values.work(
                      pose().workflow(),
                      field -> own(entry, field).orElseGet(() -> pose().texts(field))),
                  () -> {
                    bench.session().project().entries().stream()
                        .filter(now -> now.results().equals(entry.results()))
                        .forEach(bench.session()::probe);
                    if (bench
                        .session()
                        .entry()
                        .filter(now -> now.results().equals(entry.results()))
                        .isPresent()) {
                      bench.session().open(bench.session().selected());
                      bench.viewing().front(Viewing.View.POSES);
                    }
                  });
      running.put(entry.results(), task);
    }
  }

  /** The job that is finding an entry's poses, if one is. */
  public Optional<Task> taskOf(Entry entry) {
    return Optional.ofNullable(running.get(entry.results())).filter(Task::isActive);
  }

  /** Analyses the behaviour of every entry that has tracks, as they are saved. */
  public void analyseBehavior() {
    bench
        .proofreader()
        .settle(
            () -> {
              Path out = Path.of(behavior.value("--out")).toAbsolutePath().normalize();
              if (analysed.contains(out)
                  || !StoredBehavior.isIn(out)
                  || bench.dialogs().ask(out + " holds an earlier analysis.", "Replace", "Cancel")
                      == 0) {
                bench
                    .jobs()
                    .analyse(
                        "Behaviour",
                        Values.work(behavior.workflow(), behavior::texts),
                        () -> {
                          bench
                              .session()
                              .set(
                                  new Project(
                                      bench.session().project().entries(), Optional.of(out)));
                          analysed.add(out);
                          bench.behavior().load();
                          bench.viewing().front(Viewing.View.BEHAVIOR);
                        });
              }
            });
  }

  /** The command of some name. */
  Workflow<?> workflow(String name) {
    return workflows.get(name);
  }

  /** Starts a training, or another of its kind. */
  public void train(Values values) {
    bench
        .jobs()
        .analyse(values.workflow().name(), Values.work(values.workflow(), values::texts), () -> {});
  }

  /** Simulates a recording, finds its poses and opens them. */
  public void demo() {
    Path out = UserFolders.data().resolve("demo");
    if (StoredResult.isIn(out)) {
      bench.projects().open(List.of(out));
    } else {
      bench
          .jobs()
          .analyse(
              "Demo",
              Values.work(
                  workflows.get("demo"),
                  field -> List.of(field.isPath() ? out.toString() : "true")),
              () -> bench.projects().open(List.of(out)));
    }
  }
}
