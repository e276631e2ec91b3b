package org.wormbench.commands.pose.edits;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;

/** Finds the frames of a worm that need proofreading. */
public record DoubtfulFrames(EditedPoses poses) {
  /** A fit is doubtful if its image error is twice the typical one, and exceeds it by this much. */
  private static final double EXCESS = 0.04;

  /** The image error above which a fit is doubtful. */
  public double errorLimit() {
    return Math.max(2 * poses.typicalError(), poses.typicalError() + EXCESS);
  }

  /** Why a row needs proofreading, as a phrase; empty if it does not. */
  public String of(int row) {
    if (!poses.isResolved(row)) {
      return poses.status(row) == FrameStatus.REJECTED
              || poses.status(row) == FrameStatus.CENTROID_ONLY
          ? ""
          : "no centerline";
    }
    if (poses.imageError(row) > errorLimit() && !poses.isPinned(row)) {
      return "high image error";
    }
    return poses.headConfidence(row) < Pose.SURE_HEAD ? "uncertain head" : "";
  }

  /**
   * The first frame of the next stretch with a doubt of its own, going forward (1) or backward (-1)
   * from a frame.
   */
  public OptionalInt next(int frame, int way) {
    int start = way > 0 ? poses.rowsBefore(frame + 1) : poses.rowsBefore(frame) - 1;
    return IntStream.iterate(start, row -> row >= 0 && row < poses.size(), row -> row + way)
        .filter(row -> !of(row).isEmpty() && startsStretch(row))
        .map(poses::frame)
        .findFirst();
  }

  /** Each segment's head is decided by itself, and so is a doubt of its own. */
  private boolean startsStretch(int row) {
    return row == 0
        || !of(row).equals(of(row - 1))
        || poses.isResolved(row) && poses.segment(row) != poses.segment(row - 1);
  }
}
