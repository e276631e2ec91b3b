package org.wormbench.commands.pose.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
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
 * @param counts of that result's poses
 */
public record PoseRun(
    PoseSettings settings,
    OpenInput input,
    PoseEstimate estimate,
    PoseResult result,
    WormSearch.Audited audited,
    int edits,
    String engine,
    Instant started,
    PoseCounts counts) {
  /** Losing more than this share of the frames is worth a warning. */
  private static final double NOTABLE_LOSS = 0.05;

  /** The same run with a user's edits made. */
  public PoseRun with(EditLog saved) {
    PoseResult edited = audited.named(saved.applyTo(result, List.of()).result());
    return new PoseRun(
        settings,
        input,
        estimate,
        edited,
        audited,
        saved.all().size(),
        engine,
        started,
        new PoseCounts(edited));
  }

  /** The pose in every frame. */
  public List<Pose> poses() {
    return result.tracks().get(0).poses();
  }

  /** All that the user should know before relying on the result. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(input.recording().warnings());
    warnings.addAll(estimate.warnings());
    if (counts.frames(FrameStatus.UNREADABLE) > 0) {
      warnings.add(
          Words.count(counts.frames(FrameStatus.UNREADABLE), "frame")
              + " could not be decoded. Copy or export the recording again to get them.");
    }
    Timeline timeline = new Timeline(input.recording(), result.framesPerSecond());
    int first = poses().get(0).frame();
    long drops =
        IntStream.range(first, first + poses().size()).filter(timeline::followsDrop).count();
    if (drops > 0) {
      warnings.add(
          "Frames are missing from the recording in "
              + Words.count(drops, "place")
              + ". The times in the results allow for them.");
    }
    long lost =
        poses().size() - counts.frames(FrameStatus.RESOLVED) - counts.frames(FrameStatus.REJECTED);
    if (lost > NOTABLE_LOSS * poses().size()) {
      warnings.add(
          "There is no centerline in "
              + Words.percent(lost, poses().size())
              + " of the frames. The report says which, and why.");
    }
    IntSummaryStatistics unsure = counts.unsureFrames();
    if (unsure.getCount() > 0) {
      warnings.add(
          Words.format(
              "The head is uncertain in %s, first in frame %d. Check it in the report; --flip-head or --head-at corrects it.",
              Words.count(unsure.getCount(), "frame"), unsure.getMin()));
    }
    return warnings;
  }
}
