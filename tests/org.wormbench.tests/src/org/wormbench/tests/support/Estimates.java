package org.wormbench.tests.support;

import org.wormbench.api.Progress;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.body.Timeline;
import org.wormbench.body.head.HeadOverride;
import org.wormbench.body.parts.PartDivision;
import org.wormbench.body.parts.PartPlan;
import org.wormbench.body.parts.PartStore;
import org.wormbench.imaging.WormPatch;
import org.wormbench.pose.PoseEstimate;
import org.wormbench.pose.PoseEstimator;
import org.wormbench.pose.TipRule;
import org.wormbench.segmentation.AutoSegmenter;

/** Runs the pose method on a clip in memory. */
public final class Estimates {
  private Estimates() {}

  /** With default settings. */
  public static PoseEstimate of(Clip clip) {
    return of(clip, HeadOverride.NONE, 2, Progress.NONE);
  }

  /** With a word on the head. */
  public static PoseEstimate of(Clip clip, HeadOverride head, int threads, Progress progress) {
    return of(clip, TipRule.TRACKER, head, threads, progress);
  }

  /** With the tips at the very ends of the body. */
  public static PoseEstimate withFullTips(Clip clip) {
    return of(clip, TipRule.FULL, HeadOverride.NONE, 2, Progress.NONE);
  }

  private static PoseEstimate of(
      Clip clip, TipRule tips, HeadOverride head, int threads, Progress progress) {
    return new PoseEstimator(
            new AutoSegmenter(), templates -> BuiltInProposer.PROPOSER, true, tips, head, threads)
        .estimate(
            clip,
            "the clip",
            new Timeline(clip, clip.framesPerSecond().orElseThrow()),
            new PartPlan(
                new PartDivision(clip.frameCount(), Math.max(1, clip.frameCount()), 0),
                PartStore.inMemory(),
                part -> true,
                true),
            progress)
        .orElseThrow();
  }

  /** The network's likeliest posture for each frame, with no fit. */
  public static Lines ofNetworkAlone(Clip clip) {
    WormFinder finder =
        new AutoSegmenter().prepare(clip.keeping(i -> i < 40).frames(), Progress.NONE);
    return new Lines(
        clip.frames().parallelStream()
            .map(
                frame ->
                    finder.find(frame).stream()
                        .findFirst()
                        .flatMap(
                            mask -> WormPatch.cut(frame, mask, WormPatch.scaleFor(mask.areaPx())))
                        .map(patch -> patch.toFrame(BuiltInProposer.PROPOSER.propose(patch).get(0)))
                        .orElse(null))
            .toList());
  }
}
