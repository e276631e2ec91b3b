package org.wormbench.pose;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.Labels;
import org.wormbench.imaging.WormPatch;
import org.wormbench.imaging.skeleton.Skeleton;
import org.wormbench.pose.path.View;

/** Streams a recording as views of one worm. It decodes while the workers segment. */
final class Observer {

  /** A mask this many times the usual area is not one worm, and would cost much to fit. */
  static final double MAX_AREA_RATIO = 6;

  /**
   * What one frame shows.
   *
   * @param views each object that may be the worm, the likeliest first
   * @param strayLabel whether the frame has a label that lies on none of them
   */
  record Observation(int frame, boolean readable, List<View> views, boolean strayLabel) {
    FrameStatus reasonForNoView() {
      return readable ? FrameStatus.NO_WORM : FrameStatus.UNREADABLE;
    }
  }

  private final Recording recording;
  private final Timeline timeline;
  private final WormFinder finder;
  private final double areaPx;
  private final boolean useLabels;
  private final Workers workers;

  /** The overlap of the last part, which the next would else have to seek back to. */
  private final NavigableMap<Integer, Observation> kept = new TreeMap<>();

  Observer(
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
    this.workers = workers;
  }

  /**
   * Observes some frames, with a step of progress for each. Those from {@code keptFrom} on are kept
   * until they are asked for once more.
   */
  List<Observation> observe(int from, int to, int keptFrom) {
    // What an earlier part left for one that was not wanted is of no use.
    kept.headMap(Math.min(from, keptFrom)).clear();
    List<Observation> seen = new ArrayList<>();
    workers.stream(
        to - from,
        i -> {
          Observation known = kept.remove(from + i);
          return known != null ? () -> known : look(from + i, recording.frame(from + i));
        },
        (observation, i) -> seen.add(observation));
    seen.stream().filter(own -> own.frame() >= keptFrom).forEach(own -> kept.put(own.frame(), own));
    return seen;
  }

  /** The task of observing any frame, which may run on any thread. */
  Callable<Observation> look(int index, Optional<Frame> frame) {
    Optional<Centerline> label = useLabels ? recording.label(index) : Optional.empty();
    return () -> {
      List<View> views = frame.map(image -> views(index, image, label)).orElse(List.of());
      boolean stray =
          label.isPresent()
              && !views.isEmpty()
              && views.stream().allMatch(view -> view.label().isEmpty());
      return new Observation(index, frame.isPresent(), views, stray);
    };
  }

  private List<View> views(int index, Frame frame, Optional<Centerline> label) {
    List<View> views = new ArrayList<>();
    for (WormMask mask : finder.find(frame)) {
      if (mask.areaPx() < MAX_AREA_RATIO * areaPx) {
        WormPatch.cut(frame, mask, WormPatch.scaleFor(areaPx))
            .ifPresent(patch -> views.add(view(index, patch, label)));
      }
    }
    return views;
  }

  private View view(int index, WormPatch patch, Optional<Centerline> label) {
    Optional<Centerline> onWorm =
        label
            .map(line -> patch.fromFrame(line.resampled(Centerline.POINTS)))
            .filter(line -> Labels.liesOn(line, patch.mask()::has));
    Optional<Centerline> skeleton =
        onWorm.isPresent() ? Optional.empty() : Skeleton.trace(patch).map(Skeleton::line);
    return new View(index, timeline.seconds(index), patch, skeleton, onWorm);
  }
}
