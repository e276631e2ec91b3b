package org.wormbench.workbench.state;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.wormbench.commands.strain.StoredStrains;
import org.wormbench.project.PickedEntries;
import org.wormbench.project.Project;
import org.wormbench.project.ProjectEntry;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;

/** Opens, saves and closes the project, without losing unsaved work. */
public final class ProjectActions {
  private final Workbench bench;
  private final JobQueue looking;
  private final ProjectKeeper keeper;
  private Optional<Path> file = Optional.empty();
  private Project saved = Project.EMPTY;

  ProjectActions(Workbench bench) {
    this.bench = bench;
    looking = bench.newQueue("looking");
    keeper = new ProjectKeeper(bench);
    bench
        .eventBus()
        .on(
            () ->
                keeper.keep(
                    Optional.of(project())
                        .filter(now -> !now.equals(saved) && !now.entries().isEmpty()),
                    file),
            Topic.PROJECT);
  }

  private Project project() {
    return bench.session().project();
  }

  /** Its name in the window's title. */
  public String title() {
    return file.map(UserPaths::nameOf)
        .or(() -> bench.session().entry().map(ProjectEntry::name))
        .orElse("");
  }

  /**
   * Whether the project has unsaved changes. A single recording without a decision counts as none.
   */
  public boolean isDirty() {
    return !project().equals(saved)
        && (file.isPresent() || project().entries().size() > 1 || !project().decisions().isEmpty());
  }

  /** Opens a project, or adds recordings, files of tracks and result folders to this one. */
  public void open(List<Path> picked) {
    List<Path> paths =
        picked.stream()
            .map(path -> bench.dialogs().noted(path.toAbsolutePath().normalize()))
            .toList();
    paths.stream()
        .filter(path -> UserPaths.nameOf(path).endsWith(Project.EXTENSION))
        .findFirst()
        .ifPresentOrElse(
            this::load, () -> paths.forEach(path -> look(path, path.equals(paths.get(0)))));
  }

  private void look(Path path, boolean shown) {
    looking.run(
        () ->
            StoredStrains.isIn(path)
                ? Optional.<PickedEntries>empty()
                : Optional.of(PickedEntries.at(path)),
        found ->
            found.ifPresentOrElse(own -> add(own, path, shown), () -> bench.strains().load(path)));
  }

  /** Opens the entry of a path, which is added if need be, and then goes on. */
  void show(Path path, Runnable then) {
    looking.run(
        () -> PickedEntries.at(path),
        found -> {
          add(found, path, false);
          found.entries().stream().findFirst().ifPresent(entry -> select(indexOf(entry), then));
        });
  }

  /** Asks for files, and opens them. */
  public void askForFiles() {
    open(bench.dialogs().openFiles("Open recordings, tracks or a project"));
  }

  /** Asks for a folder, and opens it. */
  public void askForFolder() {
    open(
        bench.dialogs().openFolder("Open a folder of images, recordings or results").stream()
            .toList());
  }

  private void load(Path path) {
    looking.run(
        () -> Map.entry(Project.read(path), keeper.unsaved(path)),
        read ->
            leave(
                () ->
                    replace(
                        read.getKey(),
                        read.getValue()
                            .filter(any -> !file.equals(Optional.of(path)))
                            .orElse(read.getKey()),
                        Optional.of(path))));
  }

  /**
   * Starts the window's work: brings back any unnamed project that a crash has left, and opens a
   * path.
   */
  public void start(Optional<Path> path) {
    Optional<Path> absolute = path.map(own -> own.toAbsolutePath().normalize());
    keeper.recover(
        absolute,
        found -> {
          found.ifPresent(project -> replace(Project.EMPTY, project, Optional.empty()));
          absolute.ifPresent(own -> open(List.of(own)));
        });
  }

  private void replace(Project stored, Project next, Optional<Path> path) {
    bench.session().open(-1);
    file = path;
    saved = stored;
    keeper.restoreForms(next);
    bench.session().set(next);
    bench.eventBus().fireSoon(Topic.FORM);
    path.ifPresent(bench.preferences()::noteOpened);
    if (!next.equals(stored)) {
      bench.say("The changes to the project that were not saved last time have been restored.");
    }
    bench.behavior().load();
    // The first entry opens in a later turn of the event loop, so that no turn is long.
    looking.run(() -> next, same -> openFirst());
  }

  private void add(PickedEntries found, Path path, boolean shown) {
    List<ProjectEntry> entries = new ArrayList<>(project().entries());
    Set<Path> known = entries.stream().map(ProjectEntry::results).collect(Collectors.toSet());
    found.entries().stream()
        .filter(entry -> !known.contains(entry.results()))
        .forEach(entries::add);
    bench
        .session()
        .set(found.behavior().map(project()::withBehavior).orElse(project()).with(entries));
    found
        .behavior()
        .ifPresent(
            folder -> {
              bench.behavior().load();
              bench.viewOptions().front(ViewOptions.Tab.BEHAVIOR);
            });
    if (shown) {
      bench.preferences().noteOpened(path);
      found.entries().stream().findFirst().ifPresent(entry -> select(indexOf(entry), () -> {}));
    }
  }

  int indexOf(ProjectEntry entry) {
    return project().entries().stream()
        .map(ProjectEntry::results)
        .toList()
        .indexOf(entry.results());
  }

  /** Opens an entry, or none with -1, once the edits to the last are settled; and then goes on. */
  public void select(int index, Runnable then) {
    if (index == bench.session().selected()) {
      then.run();
      return;
    }
    Optional<ProjectEntry> wanted =
        index < 0 ? Optional.empty() : Optional.of(project().entries().get(index));
    bench
        .editSession()
        .settle(
            () -> {
              bench.session().open(wanted.map(this::indexOf).orElse(-1));
              bench.viewOptions().front(ViewOptions.Tab.VIDEO);
              then.run();
            });
  }

  /** Takes the selected entry out of the project. Its files stay. */
  public void remove() {
    ProjectEntry entry = bench.session().entry().orElseThrow();
    int index = bench.session().selected();
    select(
        -1,
        () -> {
          List<ProjectEntry> others =
              project().entries().stream().filter(other -> !other.equals(entry)).toList();
          bench.session().set(project().with(others));
          bench.session().open(Math.min(index, project().entries().size() - 1));
          bench.say(entry.name() + " was taken out of the project. Its files are still there.");
        });
  }

  /** Asks where the selected recording is now. Others that are missing are looked for beside it. */
  public void relink() {
    ProjectEntry entry = bench.session().entry().orElseThrow();
    String title = "Where is " + entry.name() + "?";
    (entry.name().contains(".")
            ? bench.dialogs().openFiles(title).stream().findFirst()
            : bench.dialogs().openFolder(title))
        .ifPresent(this::relocateTo);
  }

  private void relocateTo(Path path) {
    bench.session().change(bench.session().selected(), "INPUT", List.of(path.toString()));
    for (int i = 0; i < project().entries().size(); i++) {
      ProjectEntry other = project().entries().get(i);
      if (Files.notExists(other.path()) && Files.exists(path.resolveSibling(other.name()))) {
        bench.session().change(i, "INPUT", List.of(path.resolveSibling(other.name()).toString()));
      }
    }
  }

  /** Saves the edits, and the project if it has a file or needs one. */
  public void save() {
    boolean edited = bench.editSession().isDirty();
    bench
        .editSession()
        .save(
            () -> {
              if (isDirty() || !edited) {
                write(file.or(this::askForFile));
              }
            });
  }

  /** Saves the project under a new name. */
  public void saveAs() {
    write(askForFile());
  }

  private Optional<Path> askForFile() {
    return bench.dialogs().saveFile("Save the project", "experiment" + Project.EXTENSION);
  }

  private boolean write(Optional<Path> path) {
    path.ifPresent(
        target -> {
          project().write(target);
          file = path;
          saved = project();
          bench.preferences().noteOpened(target);
          bench.say("The project is saved as " + target + ".");
          bench.eventBus().fire(Topic.PROJECT);
        });
    return path.isPresent();
  }

  /** Starts an empty project. */
  public void startAnew() {
    leave(() -> replace(Project.EMPTY, Project.EMPTY, Optional.empty()));
  }

  /**
   * Asks about running jobs, unsaved edits and an unsaved project, then continues unless the user
   * cancels.
   */
  public void leave(Runnable then) {
    List<JobProgress> active = bench.jobs().active();
    if (!active.isEmpty()
        && bench
                .dialogs()
                .ask(
                    Words.count(active.size(), "job")
                        + " will be stopped: "
                        + active.stream()
                            .limit(3)
                            .map(JobProgress::title)
                            .collect(Collectors.joining(", "))
                        + ". Earlier results stay as they are.",
                    "Stop",
                    "Cancel")
            != 0) {
      return;
    }
    bench.editSession().settle(() -> saveAndCancelJobs(active, then));
  }

  private void saveAndCancelJobs(List<JobProgress> active, Runnable then) {
    int answer =
        isDirty()
            ? bench
                .dialogs()
                .ask("The project has changes that are not saved.", "Save", "Discard", "Cancel")
            : 1;
    if (answer == 1 || answer == 0 && write(file.or(this::askForFile))) {
      active.forEach(JobProgress::cancel);
      saved = project();
      keeper.keep(Optional.empty(), file);
      then.run();
    }
  }

  private void openFirst() {
    boolean none = bench.entries().isEmpty();
    if (bench.session().selected() < 0) {
      bench.viewOptions().front(none ? ViewOptions.Tab.WELCOME : ViewOptions.Tab.VIDEO);
      bench.session().open(none ? -1 : 0);
    }
  }
}
