package org.wormbench.project;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.Recording;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.io.OpenInput;
import org.wormbench.runtime.text.Words;
import org.wormbench.segmentation.audit.QualityRecord;

/**
 * The progress of a project entry, and the facts read from its files.
 *
 * @param detail a phrase or two on the stage
 */
public record EntryStatus(
    Stage stage,
    String detail,
    OptionalDouble framesPerSecond,
    Calibration calibration,
    boolean hasPoses) {
  /** The entry's progress. */
  public enum Stage {
    /** The recording is not at its path. */
    MISSING,
    /** It cannot be opened. */
    UNREADABLE,
    /** It awaits a frame rate. */
    NO_RATE,
    /** It can be analysed. */
    READY,
    /** Its poses were found with other settings. */
    OUTDATED,
    /** It has poses. */
    DONE,
    /** It is a file of tracks. */
    TRACKS
  }

  /** Looks at an entry's files, given a project's settings. */
  public static EntryStatus of(ProjectEntry entry, List<TypedSetting> typed) {
    Optional<JsonNode> run = PoseFiles.recordIn(entry.results());
    if (Files.notExists(entry.path())) {
      return new EntryStatus(
          Stage.MISSING,
          "It is not where it was. If it was moved, relink it.",
          OptionalDouble.empty(),
          Calibration.UNCALIBRATED,
          run.isPresent());
    }
    if (entry.isTracks()) {
      return bare(Stage.TRACKS, "A file of tracks, whose behaviour can be analysed.");
    }
    if (run.isPresent()) {
      return finished(new PoseJob(entry, typed).wasDoneIn(run.get()), run.get());
    }
    try (OpenInput input = OpenInput.open(entry.path(), entry.assumed().reading())) {
      Recording recording = input.recording();
      boolean timed =
          entry.assumed().framesPerSecond().isPresent() || recording.framesPerSecond().isPresent();
      return new EntryStatus(
          timed ? Stage.READY : Stage.NO_RATE,
          Words.count(recording.frameCount(), "frame")
              + (timed ? "." : ". It does not state its frame rate: type it in."),
          recording.framesPerSecond(),
          recording.calibration(),
          false);
    } catch (WormbenchException e) {
      return bare(Stage.UNREADABLE, e.getMessage());
    }
  }

  private static EntryStatus bare(Stage stage, String detail) {
    return new EntryStatus(stage, detail, OptionalDouble.empty(), Calibration.UNCALIBRATED, false);
  }

  private static EntryStatus finished(boolean current, JsonNode run) {
    double scale = run.at("/input/um_per_px").asDouble();

    long all =
        Math.max(
            1, run.at("/result/frames_by_status").valueStream().mapToLong(JsonNode::asLong).sum());
    String resolved =
        (run.at("/result/worms").isInt()
                ? Words.count(run.at("/result/worms").asInt(), "track") + ". "
                : "")
            + Words.percent(run.at("/result/frames_by_status/resolved").asLong(), all)
            + " of the frames have a centerline."
            + (QualityRecord.in(run).isDoubtful() ? " " + QualityRecord.in(run).headline() : "");
    return new EntryStatus(
        current ? Stage.DONE : Stage.OUTDATED,
        current
            ? resolved
            : "Its rate, scale, clicks, drawing or settings have changed since its poses were found. Find them again.",
        OptionalDouble.of(run.at("/input/fps").asDouble()),
        scale > 0 ? Calibration.of(scale) : Calibration.UNCALIBRATED,
        true);
  }
}
