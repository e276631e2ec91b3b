package org.wormbench.commands.pose.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.body.Timeline;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.settings.PoseSettings;
import org.wormbench.io.OpenInput;
import org.wormbench.pose.PoseEstimate;
import org.wormbench.runtime.text.Words;

/**
 * A finished {@code pose} run: the content of its report and {@code run.json}.
 *
 * @param result with the saved edits made
 */
public record PoseRun(
    PoseSettings settings,
    OpenInput input,
    PoseEstimate estimate,
    PoseResult result,
    WormSearch.Audited audited,
    int edits,
    String engine,
    Instant started) {
  /** Losing more than this share of the frames is worth a warning. */
  private static final double NOTABLE_LOSS = 0.05;

  /** The same run with a user's edits made. */
  public PoseRun with(EditLog saved) {
    return new PoseRun(
        settings,
        input,
        estimate,
        audited.named(saved.applyTo(result, List.of()).result()),
        audited,
        saved.all().size(),
        engine,
        started);
  }

  /** The pose in every frame. */
  public List<Pose> poses() {
    return result.tracks().get(0).poses();
  }

  /** The number of frames with a status. */
  public long count(FrameStatus status) {
    return poses().stream().filter(pose -> pose.status() == status).count();
  }

  /** The number of resolved frames in which the body touches itself. */
  public long coiledFrames() {
    return poses().stream().filter(Pose::coiled).count();
  }

  /** The number of stretches over which the worm was followed without a break. */
  public int segments() {
    return 1 + poses().stream().mapToInt(Pose::segment).max().orElse(-1);
  }

  /** The mean confidence in the head, over the resolved frames. */
  public double headConfidence() {
    return poses().stream()
        .mapToDouble(Pose::headConfidence)
        .filter(Double::isFinite)
        .average()
        .orElse(0.5);
  }

  /** All that the user should know before relying on the result. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(input.recording().warnings());
    warnings.addAll(estimate.warnings());
    if (count(FrameStatus.UNREADABLE) > 0) {
      warnings.add(
          Words.count(count(FrameStatus.UNREADABLE), "frame")
              + " could not be decoded. Copy or export the recording again to get them.");
    }
    Timeline timeline = new Timeline(input.recording(), result.framesPerSecond());
    long drops = poses().stream().mapToInt(Pose::frame).filter(timeline::followsDrop).count();
    if (drops > 0) {
      warnings.add(
          "Frames are missing from the recording in "
              + Words.count(drops, "place")
              + ". The times in the results allow for them.");
    }
    long lost = poses().size() - count(FrameStatus.RESOLVED) - count(FrameStatus.REJECTED);
    if (lost > NOTABLE_LOSS * poses().size()) {
      warnings.add(
          "There is no centerline in "
              + Words.percent(lost, poses().size())
              + " of the frames. The report says which, and why.");
    }
    List<Pose> unsure =
        poses().stream().filter(pose -> pose.headConfidence() < Pose.SURE_HEAD).toList();
    if (!unsure.isEmpty()) {
      warnings.add(
          Words.format(
              "The head is uncertain in %s, first in frame %d. Check it in the report; --flip-head or --head-at corrects it.",
              Words.count(unsure.size(), "frame"), unsure.get(0).frame()));
    }
    return warnings;
  }
}
