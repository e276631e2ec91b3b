package org.wormbench.workbench.state;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.commands.pose.settings.ClickSettings;
import org.wormbench.commands.pose.settings.FramePoint;
import org.wormbench.commands.pose.settings.SegmenterChoice;
import org.wormbench.project.DrawnCircle;
import org.wormbench.project.DrawnMask;
import org.wormbench.project.EntryStatus;
import org.wormbench.project.Project;
import org.wormbench.project.ProjectEntry;
import org.wormbench.project.TypedSetting;
import org.wormbench.project.review.FrameExaminer;
import org.wormbench.project.review.SharedRecording;
import org.wormbench.runtime.Lists;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;

/** The project, and the one of its entries that is open. */
public final class OpenProject {
  private static final int PROBED_AT_ONCE = 25;
  private final Workbench bench;
  private final JobQueue opening;
  private final JobQueue probing;
  private final Map<Path, EntryStatus> statuses = new HashMap<>();
  private Project project = Project.EMPTY;
  private int selected = -1;
  private long ticket;
  private boolean indexing;
  private Runnable awaiting = () -> {};
  private Optional<OpenedEntry> opened = Optional.empty();
  private Optional<FrameExaminer> examiner = Optional.empty();
  private String examinerKey = "";

  OpenProject(Workbench bench) {
    this.bench = bench;
    opening = bench.newQueue("opening");
    probing = bench.newQueue("probing");
  }

  /** The project. */
  public Project project() {
    return project;
  }

  /** The index of the selected entry; -1 if there is none. */
  public int selected() {
    return selected;
  }

  /** The selected entry. */
  public Optional<ProjectEntry> entry() {
    return selected < 0 ? Optional.empty() : Optional.of(project.entries().get(selected));
  }

  /** Its files; nothing while they are being opened. */
  public Optional<OpenedEntry> opened() {
    return opened;
  }

  /** Whether its result is open, and its recording is not yet. */
  public boolean isIndexing() {
    return opened.isPresent() && indexing;
  }

  /** Its recording. */
  public Optional<SharedRecording> viewer() {
    return opened.flatMap(OpenedEntry::viewer);
  }

  /** An entry's status; empty while its files are being read. */
  public Optional<EntryStatus> status(ProjectEntry entry) {
    return Optional.ofNullable(statuses.get(entry.results()));
  }

  /** Replaces the project, and keeps the same entry open. New settings may outdate any entry. */
  void set(Project next) {
    Set<ProjectEntry> before = Collections.newSetFromMap(new IdentityHashMap<>());
    before.addAll(next.settings().equals(project.settings()) ? project.entries() : List.of());
    project = next;
    statuses
        .keySet()
        .retainAll(next.entries().stream().map(ProjectEntry::results).collect(Collectors.toSet()));
    probe(next.entries().stream().filter(entry -> !before.contains(entry)).toList());
    bench.eventBus().fire(Topic.PROJECT);
  }

  /** Looks at some entries' files again. */
  void probe(List<ProjectEntry> entries) {
    List<TypedSetting> typed = project.settings();
    bench.experiment().refresh();
    for (int from = 0; from < entries.size(); from += PROBED_AT_ONCE) {
      List<ProjectEntry> some =
          entries.subList(from, Math.min(entries.size(), from + PROBED_AT_ONCE));
      probing.run(
          () -> statusesOf(some, typed),
          found -> {
            statuses.putAll(found);
            bench.eventBus().fireSoon(Topic.PROJECT);
          });
    }
  }

  private Map<Path, EntryStatus> statusesOf(List<ProjectEntry> entries, List<TypedSetting> typed) {
    Map<Path, EntryStatus> found = new HashMap<>();
    for (ProjectEntry entry : entries) {
      probing.checkCancelled();
      found.put(entry.results(), EntryStatus.of(entry, typed));
    }
    return found;
  }

  /**
   * Sets one setting of an entry from what a user typed. Throws {@link InputException} if it cannot
   * be that.
   */
  public void change(int index, String flag, List<String> texts) {
    ProjectEntry old = project.entries().get(index);
    ProjectEntry next = old.with(flag, texts);
    if (next.equals(old)) {
      return;
    }
    if (project.entries().stream()
        .anyMatch(other -> !other.equals(old) && other.results().equals(next.results()))) {
      throw new InputException(
          next.results() + " is another recording's result folder.", "Give each its own.");
    }
    replace(index, next);
  }

  private void replace(int index, ProjectEntry next) {
    List<ProjectEntry> entries = new ArrayList<>(project.entries());
    entries.set(index, next);
    replace(entries);
  }

  /**
   * Gives the entries, in their order, other settings. The open one is opened anew if they bear on
   * its files.
   */
  void replace(List<ProjectEntry> entries) {
    Optional<ProjectEntry> before = entry();
    set(project.with(entries));
    Stream<String> rate =
        Stream.of("--fps").filter(any -> opened.flatMap(OpenedEntry::result).isEmpty());
    if (Stream.concat(
            rate,
            Stream.of("INPUT", "--out", "--loader", "--channel", "--position", "--slice", "--join"))
        .anyMatch(
            flag ->
                !before.map(own -> own.texts(flag)).equals(entry().map(own -> own.texts(flag))))) {
      open(selected);
    }
  }

  /**
   * Selects an entry, or none with -1, and opens its files anew. Unsaved edits stay on disk, and
   * come back.
   */
  void open(int index) {
    release();
    awaiting = () -> {};
    selected = index;
    long own = ticket;
    announceOpened();
    bench.eventBus().fire(Topic.PROJECT);
    entry()
        .ifPresent(
            entry ->
                bench
                    .editSession()
                    .afterWriting(
                        () ->
                            opening.run(
                                () -> OpenedEntry.of(entry), files -> showResult(files, own))));
  }

  /** The views need the cursor and the edits to be up to date first. */
  private void announceOpened() {
    bench.timeCursor().reset();
    bench.editSession().reset();
    bench.eventBus().fire(Topic.OPENED);
  }

  private void showResult(OpenedEntry files, long own) {
    if (own != ticket) {
      opening.execute(files::close);
      return;
    }
    opened = Optional.of(files);
    indexing = true;
    announceOpened();
    runAwaiting();
    opening.run(
        () -> files.withViewer(),
        whole -> {
          if (own == ticket) {
            opened = Optional.of(whole);
            indexing = false;
            bench.timeCursor().reset();
            bench.eventBus().fire(Topic.VIDEO);
            bench.eventBus().fire(Topic.PROJECT);
            whole.trouble().ifPresent(bench.dialogs()::error);
          } else {
            opening.execute(() -> whole.viewer().ifPresent(SharedRecording::close));
          }
        });
  }

  /** Closes the open files, once the work on them is over. */
  void release() {
    ticket++;
    opened.ifPresent(files -> bench.jobs().afterShortTasks(files::close));
    opened = Optional.empty();
    examiner = Optional.empty();
  }

  /**
   * What segments and fits the open recording, with the segmenter, region, mask and clicks that are
   * set now.
   */
  public Optional<FrameExaminer> examiner() {
    if (viewer().isEmpty()) {
      return Optional.empty();
    }
    ProjectEntry entry = entry().orElseThrow();
    SegmenterChoice choice =
        new SegmenterChoice(
            bench.runs().pose().value("--segmenter"),
            file("--detector"),
            file("--segmenter-model"));
    Optional<Path> mask =
        file("--mask")
            .filter(
                path ->
                    !new DrawnMask(entry).file().equals(Optional.of(path)) || Files.exists(path));
    boolean several = bench.runs().isForSeveral();
    String key = choice.toString() + mask + several + entry.scope().region() + entry.clicks();
    if (examiner.isEmpty() || !key.equals(examinerKey)) {
      examinerKey = key;
      SharedRecording viewer = viewer().orElseThrow();
      examiner =
          Optional.of(
              new FrameExaminer(
                  viewer,
                  () ->
                      choice.guided(viewer.shared(), entry.scope().region(), entry.clicks(), mask),
                  entry.scope().region(),
                  several));
    }
    return examiner;
  }

  private Optional<Path> file(String flag) {
    return Optional.of(bench.runs().pose().value(flag))
        .filter(path -> !path.isEmpty())
        .map(Path::of);
  }

  /** Notes that the open recording has a worm, or none, at a place in the frame at the cursor. */
  public void click(int x, int y, boolean onWorm) {
    String flag = onWorm ? ClickSettings.WORM : ClickSettings.NOT_WORM;
    entry()
        .ifPresent(
            entry ->
                change(
                    selected(),
                    flag,
                    Lists.append(
                        entry.texts(flag).orElseThrow(),
                        new FramePoint(bench.timeCursor().frame(), x, y).toString())));
  }

  /** Adds a circle to those that are drawn on the open recording. */
  public void draw(DrawnCircle circle) {
    entry()
        .ifPresent(
            entry ->
                change(
                    selected,
                    DrawnCircle.FLAG,
                    Lists.append(entry.texts(DrawnCircle.FLAG).orElseThrow(), circle.toString())));
  }

  /** Runs an action once the selected entry's result is open, unless another is selected first. */
  void whenOpen(Runnable action) {
    awaiting = action;
    if (opened.isPresent()) {
      runAwaiting();
    }
  }

  private void runAwaiting() {
    Runnable action = awaiting;
    awaiting = () -> {};
    action.run();
  }
}
