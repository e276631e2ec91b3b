package org.wormbench.tests.pose;

import org.wormbench.api.Progress;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.pose.PoseEstimate;
import org.wormbench.pose.PoseEstimator;
import org.wormbench.pose.Timeline;
import org.wormbench.pose.head.HeadOverride;
import org.wormbench.tests.support.Clip;
import org.wormbench.workflow.Services;

/** Runs the pose method on a clip in memory. */
final class Estimates {
  private Estimates() {}

  static PoseEstimate of(Clip clip) {
    return of(clip, HeadOverride.NONE, 2, Progress.NONE);
  }

  static PoseEstimate of(Clip clip, HeadOverride head, int threads, Progress progress) {
    return new PoseEstimator(
            Services.installed().named(Segmenter.class, "auto"), true, head, threads)
        .estimate(
            clip, "the clip", new Timeline(clip, clip.framesPerSecond().orElseThrow()), progress);
  }
}
