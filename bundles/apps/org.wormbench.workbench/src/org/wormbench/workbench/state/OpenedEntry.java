package org.wormbench.workbench.state;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.WormbenchException;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.edits.TrackedWorms;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.project.ProjectEntry;
import org.wormbench.project.review.SharedRecording;

/**
 * The files of the selected entry.
 *
 * @param edits all so far, saved or not
 * @param trouble why the recording or the result could not be opened; empty if nothing went wrong
 */
public record OpenedEntry(
    ProjectEntry entry,
    Optional<SharedRecording> viewer,
    Optional<StoredResult> result,
    EditLog saved,
    EditLog edits,
    TrackedWorms trackedWorms,
    Optional<Throwable> trouble) {
  private static final EditLog NONE = new EditLog("", -1, List.of());

  /** Opens the result, if there is one. */
  static OpenedEntry of(ProjectEntry entry) {
    OpenedEntry opened =
        new OpenedEntry(
            entry,
            Optional.empty(),
            Optional.empty(),
            NONE,
            NONE,
            TrackedWorms.NONE,
            Optional.empty());
    return !entry.isTracks() && StoredResult.isIn(entry.results()) ? opened.withResult() : opened;
  }

  /**
   * The same with its recording, if that can be opened. A video is read through once, to count its
   * frames.
   */
  OpenedEntry withViewer() {
    if (entry.isTracks() || Files.notExists(entry.path())) {
      return this;
    }
    try {
      SharedRecording video =
          new SharedRecording(
              entry.path(),
              entry.assumed().reading(),
              result.map(StoredResult::framesPerSecond).or(entry.assumed()::framesPerSecond));
      if (trackedWorms.worms().stream()
          .anyMatch(poses -> poses.frame(poses.size() - 1) >= video.seconds().length)) {
        video.close();
        throw new InputException(
            entry.path() + " has fewer frames than its poses, so it is not their recording.",
            "Relink the right one.");
      }
      return new OpenedEntry(
          entry, Optional.of(video), result, saved, edits, trackedWorms, trouble);
    } catch (WormbenchException e) {
      return new OpenedEntry(
          entry, Optional.empty(), result, saved, edits, trackedWorms, Optional.of(e));
    }
  }

  private OpenedEntry withResult() {
    Optional<StoredResult> stored = Optional.empty();
    try {
      stored = Optional.of(StoredResult.open(entry.results()));
      EditLog kept = stored.get().saved();
      EditLog all = EditLog.read(entry.results().resolve(EditLog.UNSAVED)).orElse(kept);
      return new OpenedEntry(
          entry, viewer, stored, kept, all, stored.get().trackedWorms().edited(all.all()), trouble);
    } catch (WormbenchException e) {
      stored.ifPresent(StoredResult::close);
      return new OpenedEntry(entry, viewer, result, saved, edits, trackedWorms, Optional.of(e));
    }
  }

  void close() {
    viewer.ifPresent(SharedRecording::close);
    result.ifPresent(StoredResult::close);
  }
}
