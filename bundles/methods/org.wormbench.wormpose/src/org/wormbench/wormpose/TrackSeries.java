package org.wormbench.wormpose;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.postprocess.Estimate;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.postprocess.PostSettings;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;

/** A finished track as the series that a {@link PostProcessor} takes, and the way back. */
public final class TrackSeries {
  private final Track track;
  private final double framesPerSecond;

  /** The index of each row's pose. A dropped frame has a row and no pose. */
  private final NavigableMap<Integer, Integer> indices = new TreeMap<>();

  /** The rows that have a centerline. */
  private final NavigableSet<Integer> resolved = new TreeSet<>();

  /** Takes a track with at least one centerline. */
  public TrackSeries(Track track, double framesPerSecond) {
    this.track = track;
    this.framesPerSecond = framesPerSecond;
    double start = track.poses().get(0).timeSeconds();
    int row = -1;
    for (Pose pose : track.poses()) {
      row = Math.max(row + 1, (int) Math.round((pose.timeSeconds() - start) * framesPerSecond));
      indices.put(row, indices.size());
      if (pose.centerline().isPresent()) {
        resolved.add(row);
      }
    }
  }

  private Optional<Pose> pose(int row) {
    return Optional.ofNullable(indices.get(row)).map(track.poses()::get);
  }

  /**
   * The track after one pass, with the default settings. A posture that the pass drops has the
   * status {@code poor_fit}.
   */
  public Track after(PostProcessor processor, Recording recording, Progress progress) {
    PoseSeries before =
        new PoseSeries(
            framesPerSecond,
            IntStream.rangeClosed(0, indices.lastKey()).mapToObj(this::estimates).toList());
    PoseSeries after =
        processor.apply(
            before,
            new TrackFootage(recording, this::pose, track.widthsPx()),
            PostSettings.DEFAULTS,
            progress);
    if (after.rows().size() != before.rows().size()) {
      throw new WormbenchException(
          "It changed the number of rows.", "It must keep one for each frame.");
    }
    return new Track(
        track.id(),
        indices.keySet().stream().map(row -> pose(row, after.rows().get(row))).toList(),
        track.widthsPx(),
        track.well());
  }

  private List<Estimate> estimates(int row) {
    return pose(row).filter(own -> own.centerline().isPresent()).map(TrackSeries::estimate).stream()
        .toList();
  }

  private static Estimate estimate(Pose pose) {
    return new Estimate(
        pose.centerline().orElseThrow().tangentAngles(),
        pose.centerline(),
        1 - pose.imageError(),
        new double[0]);
  }

  /**
   * Angles without a new line are laid at the old line's place and length, which a gap takes from
   * its two sides.
   */
  private Pose pose(int row, List<Estimate> estimates) {
    Pose old = pose(row).orElseThrow();
    if (estimates.isEmpty()) {
      return old.centerline().isEmpty()
          ? old
          : Pose.unresolved(old.frame(), old.timeSeconds(), FrameStatus.POOR_FIT, old.imageError());
    }
    Estimate estimate = estimates.get(0);
    Optional<Centerline> moved =
        estimate.line().filter(line -> !estimate.line().equals(old.centerline()));
    if (moved.isEmpty()
        && old.centerline()
            .filter(line -> Arrays.equals(line.tangentAngles(), estimate.angles()))
            .isPresent()) {
      return old;
    }
    int first = Objects.requireNonNullElse(resolved.floor(row), resolved.first());
    int last = Objects.requireNonNullElse(resolved.ceiling(row), resolved.last());
    Pose before = pose(first).orElseThrow();
    Pose after = pose(last).orElseThrow();
    double share = first == last ? 0 : (row - first) / (double) (last - first);
    ToDoubleFunction<ToDoubleFunction<Centerline>> between =
        value ->
            (1 - share) * value.applyAsDouble(before.centerline().orElseThrow())
                + share * value.applyAsDouble(after.centerline().orElseThrow());
    Centerline shape =
        Centerline.ofAngles(estimate.angles(), between.applyAsDouble(Centerline::length));
    Centerline line =
        moved.orElseGet(
            () ->
                shape.transformed(
                    1,
                    between.applyAsDouble(Centerline::centreX) - shape.centreX(),
                    between.applyAsDouble(Centerline::centreY) - shape.centreY()));
    return new Pose(
        old.frame(),
        old.timeSeconds(),
        FrameStatus.RESOLVED,
        Optional.of(line.resampled(Centerline.POINTS)),
        1 - estimate.score(),
        Math.min(before.headConfidence(), after.headConfidence()),
        before.segment(),
        before.coiled() || after.coiled());
  }
}
