package org.wormbench.workbench.state;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.workflow.pose.Clicks;
import org.wormbench.workflow.pose.FramePoint;
import org.wormbench.workflow.pose.SegmenterChoice;
import org.wormbench.workflow.project.Entry;
import org.wormbench.workflow.project.Project;
import org.wormbench.workflow.project.Standing;
import org.wormbench.workflow.review.Examiner;
import org.wormbench.workflow.review.Viewer;

/** The project, and the one of its entries that is open. */
public final class Session {
  private final Bench bench;
  private final Lane opening;
  private final Lane probing;
  private final Map<Path, Standing> standings = new HashMap<>();
  private Project project = Project.EMPTY;
  private int selected = -1;
  private long ticket;
  private boolean indexing;
  private Optional<Opened> opened = Optional.empty();
  private Optional<Examiner> examiner = Optional.empty();
  private String examinerKey = "";

  Session(Bench bench) {
    this.bench = bench;
    opening = bench.lane("opening");
    probing = bench.lane("probing");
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
  public Optional<Entry> entry() {
    return selected < 0 ? Optional.empty() : Optional.of(project.entries().get(selected));
  }

  /** Its files; nothing while they are being opened. */
  public Optional<Opened> opened() {
    return opened;
  }

  /** Whether its result is open, and its recording is not yet. */
  public boolean isIndexing() {
    return opened.isPresent() && indexing;
  }

  /** Its recording. */
  public Optional<Viewer> viewer() {
    return opened.flatMap(Opened::viewer);
  }

  /** How far an entry has come; nothing while that is being found out. */
  public Optional<Standing> standing(Entry entry) {
    return Optional.ofNullable(standings.get(entry.results()));
  }

  /** Replaces the project, and keeps the same entry open. */
  void set(Project next) {
    List<Entry> before = project.entries();
    project = next;
    standings.keySet().retainAll(next.entries().stream().map(Entry::results).toList());
    next.entries().stream().filter(entry -> !before.contains(entry)).forEach(this::probe);
    bench.signals().fire(Change.PROJECT);
  }

  /** Looks at an entry's files again. */
  void probe(Entry entry) {
    probing.run(
        () -> Standing.of(entry, bench.services()),
        standing -> {
          standings.put(entry.results(), standing);
          bench.signals().fire(Change.PROJECT);
        });
  }

  /**
   * Sets one setting of an entry from what a user typed. Throws {@link InputException} if it cannot
   * be that.
   */
  public void change(int index, String flag, List<String> texts) {
    Entry old = project.entries().get(index);
    Entry next = old.with(flag, texts);
    if (next.equals(old)) {
      return;
    }
    if (project.entries().stream()
        .anyMatch(other -> !other.equals(old) && other.results().equals(next.results()))) {
      throw new InputException(
          next.results() + " is another recording's result folder.", "Give each its own.");
    }
    List<Entry> entries = new ArrayList<>(project.entries());
    entries.set(index, next);
    set(project.with(entries));
    boolean retimed = "--fps".equals(flag) && opened.flatMap(Opened::result).isEmpty();
    if (index == selected && (retimed || Set.of("INPUT", "--out", "--loader").contains(flag))) {
      open(index);
    }
  }

  /**
   * Selects an entry, or none with -1, and opens its files anew. Unsaved edits stay on disk, and
   * come back.
   */
  void open(int index) {
    release();
    selected = index;
    long own = ticket;
    bench.signals().fire(Change.OPENED);
    bench.signals().fire(Change.PROJECT);
    entry()
        .ifPresent(
            entry ->
                bench
                    .proofreader()
                    .afterWriting(
                        () ->
                            opening.run(() -> Opened.of(entry), files -> showResult(files, own))));
  }

  private void showResult(Opened files, long own) {
    if (own != ticket) {
      opening.execute(files::close);
      return;
    }
    opened = Optional.of(files);
    indexing = true;
    bench.signals().fire(Change.OPENED);
    opening.run(
        () -> files.withViewer(bench.services()),
        whole -> {
          if (own == ticket) {
            opened = Optional.of(whole);
            indexing = false;
            bench.signals().fire(Change.VIDEO);
            bench.signals().fire(Change.PROJECT);
            whole.trouble().ifPresent(bench.dialogs()::error);
          } else {
            opening.execute(() -> whole.viewer().ifPresent(Viewer::close));
          }
        });
  }

  /** Closes the open files, once the work on them is over. */
  void release() {
    ticket++;
    opened.ifPresent(files -> bench.jobs().afterChores(files::close));
    opened = Optional.empty();
    examiner = Optional.empty();
  }

  /**
   * What segments and fits the open recording, with the segmenter, region, mask and clicks that are
   * set now.
   */
  public Optional<Examiner> examiner() {
    if (viewer().isEmpty()) {
      return Optional.empty();
    }
    Entry entry = entry().orElseThrow();
    SegmenterChoice choice =
        new SegmenterChoice(
            bench.runs().pose().value("--segmenter"),
            file("--detector"),
            file("--segmenter-model"));
    Optional<Path> mask = file("--mask");
    boolean several = bench.runs().isForSeveral();
    String key = choice.toString() + mask + several + entry.scope().region() + entry.clicks();
    if (examiner.isEmpty() || !key.equals(examinerKey)) {
      examinerKey = key;
      Viewer viewer = viewer().orElseThrow();
      examiner =
          Optional.of(
              new Examiner(
                  viewer,
                  () ->
                      choice.guided(
                          viewer.shared(),
                          entry.scope().region(),
                          entry.clicks(),
                          mask,
                          bench.services()),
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
    String flag = onWorm ? Clicks.WORM : Clicks.NOT_WORM;
    entry()
        .ifPresent(
            entry ->
                change(
                    selected(),
                    flag,
                    Stream.concat(
                            entry.texts(flag).orElseThrow().stream(),
                            Stream.of(new FramePoint(bench.playhead().frame(), x, y).toString()))
                        .toList()));
  }
}
