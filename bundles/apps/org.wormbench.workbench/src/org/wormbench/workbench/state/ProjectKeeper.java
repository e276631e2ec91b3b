package org.wormbench.workbench.state;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.wormbench.project.Project;
import org.wormbench.project.ProjectRecovery;
import org.wormbench.project.TypedSetting;
import org.wormbench.runtime.files.UserFolders;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;

/**
 * Keeps what is typed in the forms in the project, and a copy of the project on disk until it is
 * saved.
 */
final class ProjectKeeper {
  private final Workbench bench;
  private final JobQueue writing;
  private final ProjectRecovery recovery =
      new ProjectRecovery(UserFolders.data().resolve("recovery"));
  private Optional<Project> kept = Optional.empty();
  private Optional<Path> copy = Optional.empty();

  ProjectKeeper(Workbench bench) {
    this.bench = bench;
    writing = bench.promptQueue("keeping");
    bench.eventBus().on(this::noteForms, Topic.FORM);
  }

  private List<FormValues> forms() {
    return Stream.of(
            bench.runs().forms(),
            bench.detection().forms().stream(),
            bench.strains().forms().stream())
        .flatMap(some -> some)
        .toList();
  }

  private void noteForms() {
    List<TypedSetting> typed = forms().stream().flatMap(FormValues::typed).toList();
    if (!Set.copyOf(typed).equals(Set.copyOf(bench.session().project().settings()))) {
      bench.session().set(bench.session().project().withSettings(typed));
    }
  }

  void restoreForms(Project project) {
    forms().forEach(form -> form.restore(project.settings()));
  }

  /** Replaces the copy with an unsaved project, or removes it. */
  void keep(Optional<Project> unsaved, Optional<Path> file) {
    Optional<Path> old = copy;
    Optional<Path> next = unsaved.map(any -> recovery.copyOf(file));
    if (unsaved.equals(kept) && next.equals(old)) {
      return;
    }
    kept = unsaved;
    copy = next;
    writing.run(
        () -> {
          unsaved.ifPresent(project -> project.write(next.orElseThrow()));
          return old.isPresent() && !old.equals(next) && Files.deleteIfExists(old.get());
        },
        done -> {},
        failure ->
            bench.say(
                "No copy of the project can be kept in case of a crash. Save it to a folder that you can write to."));
  }

  /** From any thread: the later state of a saved project, if a crash has left one. */
  Optional<Project> unsaved(Path file) {
    return Optional.of(recovery.copyOf(Optional.of(file)))
        .filter(own -> own.toFile().lastModified() >= file.toFile().lastModified())
        .map(Project::read);
  }

  /** Takes over an unnamed project that a crash has left. */
  void recover(Optional<Path> about, Consumer<Optional<Project>> then) {
    writing.run(
        () -> {
          Optional<Path> left = recovery.abandoned(about);
          Optional<Project> project = left.map(Project::read);
          if (left.isPresent()) {
            Files.move(
                left.get(), recovery.copyOf(Optional.empty()), StandardCopyOption.REPLACE_EXISTING);
          }
          return project;
        },
        then,
        failure -> {
          then.accept(Optional.empty());
          bench.dialogs().error(failure);
        });
  }
}
