package org.wormbench.workbench.state;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.wormbench.api.command.Outcome;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.edits.PoseEdit;
import org.wormbench.commands.pose.edits.TrackedWorms;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.project.ProjectEntry;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.text.Words;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;

/**
 * The selected worm's poses, and the edits to the open result. Each edit is on disk as soon as it
 * is made.
 */
public final class EditSession {
  private final Workbench bench;
  private final JobQueue editing;
  private Optional<Draft> draft = Optional.empty();
  private List<PoseEdit> saved = List.of();
  private String worm = "";
  private int pending;

  /** The edits at one moment, those that were undone, and the poses that result. */
  private record State(
      List<PoseEdit> made, List<PoseEdit> undone, TrackedWorms trackedWorms, String news) {}

  /**
   * One open result. Only the editing thread changes {@code latest}, and only the UI thread {@code
   * shown}.
   */
  private static final class Draft {
    private final StoredResult result;
    private final EditLog whose;
    private State latest;
    private State shown;

    Draft(OpenedEntry opened) {
      result = opened.result().orElseThrow();
      whose = opened.saved();
      latest = new State(opened.edits().all(), List.of(), opened.trackedWorms(), "");
      shown = latest;
    }
  }

  EditSession(Workbench bench) {
    this.bench = bench;
    editing = bench.newQueue("editing");
  }

  void reset() {
    draft = bench.session().opened().filter(opened -> opened.result().isPresent()).map(Draft::new);
    saved = draft.map(own -> own.whose.all()).orElse(List.of());
    if (isDirty()) {
      bench.say("Edits that were not saved last time have been restored.");
    }
    bench.eventBus().fire(Topic.POSES);
  }

  /** The worms of the open result and their contacts, with the edits. */
  public TrackedWorms trackedWorms() {
    return draft.map(own -> own.shown.trackedWorms()).orElse(TrackedWorms.NONE);
  }

  /** The selected worm. */
  public Optional<EditedPoses> poses() {
    return trackedWorms().pick(worm);
  }

  /** Selects a worm by its id, also for a result that is still to be opened. */
  public void select(String id) {
    worm = id;
    bench.eventBus().fire(Topic.POSES);
  }

  /** The selected worm's row at the cursor. */
  public OptionalInt row() {
    return poses().map(poses -> poses.row(bench.timeCursor().frame())).orElse(OptionalInt.empty());
  }

  /** The edits, the oldest first. */
  public List<PoseEdit> edits() {
    return draft.map(own -> own.shown.made()).orElse(List.of());
  }

  /** Whether they differ from those in the result's files. */
  public boolean isDirty() {
    return pending > 0 || !edits().equals(saved);
  }

  /** Whether there is an edit to undo, which may still be under way. */
  public boolean canUndo() {
    return pending > 0 || !edits().isEmpty();
  }

  /** Whether there is an edit that was undone, or is being. */
  public boolean canRedo() {
    return pending > 0 || draft.filter(own -> !own.shown.undone().isEmpty()).isPresent();
  }

  /** Computes an edit off the UI thread, from the selected worm's latest poses, and applies it. */
  void make(BiFunction<TrackedWorms, EditedPoses, PoseEdit> work) {
    String id = worm;
    change(
        (own, state) -> {
          PoseEdit edit =
              work.apply(state.trackedWorms(), state.trackedWorms().pick(id).orElseThrow());
          return new State(
              Lists.append(state.made(), edit),
              List.of(),
              state.trackedWorms().edited(List.of(edit)),
              "You " + edit.describe() + ".");
        });
  }

  /** Takes the last edit back. */
  public void undo() {
    change(
        (own, state) ->
            state.made().isEmpty()
                ? state
                : replay(
                    own,
                    allButLast(state.made()),
                    Lists.append(state.undone(), last(state.made())),
                    "Undone: " + last(state.made()).describe() + "."));
  }

  /** Makes it again. */
  public void redo() {
    change(
        (own, state) ->
            state.undone().isEmpty()
                ? state
                : replay(
                    own,
                    Lists.append(state.made(), last(state.undone())),
                    allButLast(state.undone()),
                    "Redone: " + last(state.undone()).describe() + "."));
  }

  private static State replay(Draft own, List<PoseEdit> made, List<PoseEdit> undone, String news) {
    return new State(made, undone, own.result.trackedWorms().edited(made), news);
  }

  private static PoseEdit last(List<PoseEdit> edits) {
    return edits.get(edits.size() - 1);
  }

  private static List<PoseEdit> allButLast(List<PoseEdit> edits) {
    return List.copyOf(edits.subList(0, edits.size() - 1));
  }

  private void change(BiFunction<Draft, State, State> step) {
    draft.ifPresent(
        own -> {
          pending++;
          bench.eventBus().fire(Topic.EXPERIMENT);
          editing.run(
              () -> {
                State next = step.apply(own, own.latest);
                AtomicFile.write(
                    own.result.folder().resolve(EditLog.UNSAVED),
                    own.whose.with(next.made())::write);
                own.latest = next;
                return next;
              },
              next -> {
                own.shown = next;
                bench.say(next.news());
              });
          afterWriting(
              () -> {
                pending--;
                bench.eventBus().fire(Topic.POSES);
              });
        });
  }

  /** Runs an action once every edit so far is saved and shown. */
  void afterWriting(Runnable then) {
    editing.run(() -> then, Runnable::run);
  }

  /** Writes the edits into the result's files, and then goes on. */
  public void save(Runnable then) {
    afterWriting(
        () -> draft.filter(own -> isDirty()).ifPresentOrElse(own -> write(own, then), then));
  }

  private void write(Draft own, Runnable then) {
    EditLog edits = own.whose.with(edits());
    ProjectEntry entry = bench.session().entry().orElseThrow();
    Optional<Path> recording =
        Optional.of(entry.path())
            .filter(
                path ->
                    bench.session().viewer().isPresent()
                        || bench.session().isIndexing() && Files.exists(path));
    bench
        .jobs()
        .runShortTask(
            "Saving edits",
            task ->
                new Outcome(
                    own.result.save(edits, recording, task),
                    List.of(
                        Words.count(edits.all().size(), "edit")
                            + " saved in "
                            + own.result.folder()
                            + ".")),
            () -> {
              saved = draft.equals(Optional.of(own)) ? edits.all() : saved;
              bench.session().probe(List.of(entry));
              bench.eventBus().fire(Topic.POSES);
              editing.run(
                  () ->
                      own.latest.made().equals(edits.all())
                          && Files.deleteIfExists(own.result.folder().resolve(EditLog.UNSAVED)),
                  deleted -> then.run());
            });
  }

  /** Asks the user to save or discard unsaved edits, then continues unless they cancel. */
  public void settle(Runnable then) {
    afterWriting(
        () -> {
          int answer =
              isDirty()
                  ? bench
                      .dialogs()
                      .ask(
                          "The edits to "
                              + bench.session().entry().orElseThrow().name()
                              + " are not saved in its results.",
                          "Save",
                          "Discard",
                          "Cancel")
                  : 1;
          if (answer == 0) {
            save(then);
          } else if (answer == 1) {
            discard(then);
          } else {
            bench.eventBus().fire(Topic.PROJECT);
          }
        });
  }

  private void discard(Runnable then) {
    List<PoseEdit> kept = saved;
    if (isDirty()) {
      change((own, state) -> replay(own, kept, List.of(), "The unsaved edits were discarded."));
    }
    draft.ifPresentOrElse(
        own ->
            editing.run(
                () -> Files.deleteIfExists(own.result.folder().resolve(EditLog.UNSAVED)),
                deleted -> then.run()),
        then);
  }
}
