package org.wormbench.tracking.parts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseList;
import org.wormbench.api.result.Track;
import org.wormbench.body.Timeline;
import org.wormbench.signal.geometry.Centerlines;

/**
 * One worm's track, put together from those of several parts, with one head wherever it is followed
 * across a seam.
 */
final class SplicedTrack {
  /** No part is surer of a head than these log odds. */
  private static final double SUREST = 20;

  private final List<Slice> slices = new ArrayList<>();

  /** The log odds of each unbroken stretch that the first of its segments is head first. */
  private final List<Double> odds = new ArrayList<>();

  /**
   * A part's segment as a piece of a stretch. Its sign is -1 if it starts at the other end than the
   * stretch's first.
   */
  private record Role(int stretch, int sign) {}

  /** A part's track, from some frame on. */
  private record Slice(Track track, int from, Map<Integer, Role> roles) {}

  /**
   * Goes on with a track from a frame, or from its own first if that is later.
   *
   * @param shared a frame near the seam in which it and the last track show the same posture
   */
  void add(Track track, int from, OptionalInt shared) {
    Map<Integer, Role> roles = new HashMap<>();
    shared.ifPresent(
        frame -> {
          Pose before = TrackPart.resolved(last(), frame).orElseThrow();
          Pose after = TrackPart.resolved(track, frame).orElseThrow();
          Role earlier = role(slices.get(slices.size() - 1), before);
          Role own =
              new Role(
                  earlier.stretch(),
                  earlier.sign()
                      * Centerlines.agreement(
                          before.centerline().orElseThrow(), after.centerline().orElseThrow()));
          odds.set(own.stretch(), odds.get(own.stretch()) + own.sign() * logOdds(after));
          roles.put(after.segment(), own);
        });
    slices.add(
        new Slice(
            track, slices.isEmpty() ? Math.max(from, track.poses().get(0).frame()) : from, roles));
  }

  private static double logOdds(Pose pose) {
    return Math.min(SUREST, Math.log(pose.headConfidence() / (1 - pose.headConfidence())));
  }

  private Role role(Slice slice, Pose pose) {
    return slice
        .roles()
        .computeIfAbsent(
            pose.segment(),
            segment -> {
              odds.add(logOdds(pose));
              return new Role(odds.size() - 1, 1);
            });
  }

  /** The track that it ends with so far. */
  Track last() {
    return slices.get(slices.size() - 1).track();
  }

  private Pose raw(Slice slice, int frame, Timeline timeline) {
    int index = frame - slice.track().poses().get(0).frame();
    return index < 0 || index >= slice.track().poses().size()
        ? Pose.unresolved(frame, timeline.seconds(frame), FrameStatus.POOR_FIT, Double.NaN)
        : slice.track().poses().get(index);
  }

  /** The whole track. It ends with its last part's, or before some frame. */
  Track track(String id, int end, Timeline timeline) {
    NavigableMap<Integer, Slice> byFrame = new TreeMap<>();
    slices.forEach(slice -> byFrame.put(slice.from(), slice));
    int first = slices.get(0).from();
    int count = Math.min(end, last().poses().get(0).frame() + last().poses().size()) - first;
    Map<Integer, Integer> segments = new HashMap<>();
    for (int frame = first; frame < first + count; frame++) {
      Slice slice = byFrame.floorEntry(frame).getValue();
      Pose pose = raw(slice, frame, timeline);
      if (pose.centerline().isPresent()) {
        segments.putIfAbsent(role(slice, pose).stretch(), segments.size());
      }
    }
    IntFunction<Pose> poses =
        index -> {
          Slice slice = byFrame.floorEntry(first + index).getValue();
          Pose pose = raw(slice, first + index, timeline);
          if (pose.centerline().isEmpty()) {
            return pose;
          }
          Role role = slice.roles().get(pose.segment());
          double sure = odds.get(role.stretch());
          return new Pose(
              pose.frame(),
              pose.timeSeconds(),
              pose.status(),
              pose.centerline().map(line -> role.sign() * sure < 0 ? line.reversed() : line),
              pose.imageError(),
              1 / (1 + Math.exp(-Math.abs(sure))),
              segments.get(role.stretch()),
              pose.coiled());
        };
    return new Track(id, PoseList.of(count, poses), slices.get(0).track().widthsPx());
  }
}
