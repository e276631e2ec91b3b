package org.wormbench.pose;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.body.SampleFrames;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.WormPatch;

/** A segmenter that is set up for one recording, so that any single frame can be looked at. */
public record FrameSegmenter(WormFinder finder, double areaPx) {
  /** Surveys a recording. Its area is NaN if no worm was seen. */
  public static FrameSegmenter of(Recording recording, Segmenter segmenter, boolean several) {
    List<Frame> samples = SampleFrames.of(recording, Progress.NONE).frames();
    WormFinder prepared =
        samples.isEmpty() ? frame -> List.of() : segmenter.prepare(samples, Progress.NONE);
    WormFinder finder = several ? prepared::findAll : prepared;
    return new FrameSegmenter(
        finder,
        Quantiles.median(
            samples.stream()
                .flatMap(frame -> finder.find(frame).stream().limit(several ? Long.MAX_VALUE : 1))
                .mapToDouble(WormMask::areaPx)
                .toArray()));
  }

  /** Each object that may be the worm, at the working size. */
  List<WormPatch> patches(Frame frame) {
    return finder.find(frame).stream()
        .filter(mask -> mask.areaPx() < FrameObserver.MAX_AREA_RATIO * areaPx)
        .flatMap(mask -> WormPatch.cut(frame, mask, WormPatch.scaleFor(areaPx)).stream())
        .toList();
  }

  /** The patch that overlaps a line most. */
  static Optional<WormPatch> under(Centerline line, List<WormPatch> patches) {
    Box bounds = line.bounds();
    return patches.stream()
        .filter(patch -> patch.window().overlap(bounds) > 0)
        .max(Comparator.comparingLong(patch -> patch.window().overlap(bounds)));
  }
}
