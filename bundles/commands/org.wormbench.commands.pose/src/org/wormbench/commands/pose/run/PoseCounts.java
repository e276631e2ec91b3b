package org.wormbench.commands.pose.run;

import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;

/** Totals over one worm's poses. They take a single pass, as a long run's are read from disk. */
public final class PoseCounts {
  private final long[] byStatus = new long[FrameStatus.values().length];
  private final DoubleSummaryStatistics confidences = new DoubleSummaryStatistics();
  private final IntSummaryStatistics unsureFrames = new IntSummaryStatistics();
  private long coiled;
  private int segments;

  /** Counts the poses of a result of one worm. */
  public PoseCounts(PoseResult result) {
    for (Pose pose : result.tracks().get(0).poses()) {
      byStatus[pose.status().ordinal()]++;
      coiled += pose.coiled() ? 1 : 0;
      segments = Math.max(segments, pose.segment() + 1);
      if (Double.isFinite(pose.headConfidence())) {
        confidences.accept(pose.headConfidence());
      }
      if (pose.headConfidence() < Pose.SURE_HEAD) {
        unsureFrames.accept(pose.frame());
      }
    }
  }

  /** The number of frames with a status. */
  public long frames(FrameStatus status) {
    return byStatus[status.ordinal()];
  }

  /** The number of resolved frames in which the body touches itself. */
  public long coiledFrames() {
    return coiled;
  }

  /** The number of stretches over which the worm was followed without a break. */
  public int segments() {
    return segments;
  }

  /** The mean confidence in the head, over the resolved frames. */
  public double headConfidence() {
    return confidences.getCount() == 0 ? 0.5 : confidences.getAverage();
  }

  /** The numbers of the frames whose head is uncertain. */
  IntSummaryStatistics unsureFrames() {
    return unsureFrames;
  }
}
