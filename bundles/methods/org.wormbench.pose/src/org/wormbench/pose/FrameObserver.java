package org.wormbench.pose;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.body.Timeline;
import org.wormbench.body.parts.OverlapReader;
import org.wormbench.imaging.LabelCheck;
import org.wormbench.imaging.WormPatch;
import org.wormbench.imaging.skeleton.Skeleton;
import org.wormbench.pose.path.WormView;

/** Streams a recording as views of one worm. It decodes while the workers segment. */
final class FrameObserver {

  /** A mask this many times the usual area is not one worm, and would cost much to fit. */
  static final double MAX_AREA_RATIO = 6;

  /**
   * The result of segmenting one frame.
   *
   * @param views each object that may be the worm, the likeliest first
   * @param strayLabel whether the frame has a label that lies on none of them
   */
  record Observation(int frame, boolean readable, List<WormView> views, boolean strayLabel) {
    FrameStatus reasonForNoView() {
      return readable ? FrameStatus.NO_WORM : FrameStatus.UNREADABLE;
    }
  }

  private final Recording recording;
  private final Timeline timeline;
  private final WormFinder finder;
  private final double areaPx;
  private final boolean useLabels;

  private final OverlapReader<Observation> reader;

  FrameObserver(
      Recording recording,
      Timeline timeline,
      WormFinder finder,
      double areaPx,
      boolean useLabels,
      Workers workers) {
    this.recording = recording;
    this.timeline = timeline;
    this.finder = finder;
    this.areaPx = areaPx;
    this.useLabels = useLabels;
    reader = new OverlapReader<>(index -> look(index, recording.frame(index)), workers);
  }

  /** Observes some frames of a part whose overlap starts at {@code ownEnd}. */
  List<Observation> observe(int from, int to, int ownEnd) {
    List<Observation> seen = new ArrayList<>();
    reader.stream(from, to, ownEnd, (observation, frame) -> seen.add(observation));
    return seen;
  }

  /** The task of observing any frame, which may run on any thread. */
  Callable<Observation> look(int index, Optional<Frame> frame) {
    Optional<Centerline> label = useLabels ? recording.label(index) : Optional.empty();
    return () -> {
      List<WormView> views = frame.map(image -> views(index, image, label)).orElse(List.of());
      boolean stray =
          label.isPresent()
              && !views.isEmpty()
              && views.stream().allMatch(view -> view.label().isEmpty());
      return new Observation(index, frame.isPresent(), views, stray);
    };
  }

  private List<WormView> views(int index, Frame frame, Optional<Centerline> label) {
    List<WormView> views = new ArrayList<>();
    for (WormMask mask : finder.find(frame)) {
      if (mask.areaPx() < MAX_AREA_RATIO * areaPx) {
        WormPatch.cut(frame, mask, WormPatch.scaleFor(areaPx))
            .ifPresent(patch -> views.add(view(index, patch, label)));
      }
    }
    return views;
  }

  private WormView view(int index, WormPatch patch, Optional<Centerline> label) {
    Optional<Centerline> onWorm =
        label
            .map(line -> patch.fromFrame(line.resampled(Centerline.POINTS)))
            .filter(line -> LabelCheck.liesOn(line, patch.mask()::has));
    Optional<Centerline> skeleton =
        onWorm.isPresent() ? Optional.empty() : Skeleton.trace(patch).map(Skeleton::line);
    return new WormView(index, timeline.seconds(index), patch, skeleton, onWorm);
  }
}
