package org.wormbench.commands.pose.settings;

import java.util.Optional;
import java.util.OptionalDouble;
import org.wormbench.api.InputException;
import org.wormbench.api.command.Setting;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseList;
import org.wormbench.api.result.Track;
import org.wormbench.body.Timeline;
import org.wormbench.body.head.HeadOverride;
import org.wormbench.runtime.text.Words;

/**
 * The part of a recording that is analysed. Results still have the whole recording's frames, times
 * and pixels.
 */
public record ScopeSettings(
    @Setting(
            flag = "--region",
            label = "Region",
            placeholder = "X,Y,W,H",
            help = "Look only in this rectangle: its left, top, width and height in pixels.")
        Optional<FrameRegion> region,
    @Setting(
            flag = "--frames",
            label = "Frames",
            placeholder = "FIRST-LAST",
            help = "Analyse only these frames, counted from 0.")
        Optional<FrameRange> frames) {
  /** The first frame that is analysed. */
  public int first() {
    return frames.map(FrameRange::first).orElse(0);
  }

  /** The corner of the region. */
  public Box origin() {
    return region.map(FrameRegion::box).orElse(new Box(0, 0, 0, 0));
  }

  /** This part of a recording, as a recording. The whole one's owner closes it. */
  public Recording of(Recording whole) {
    if (first() >= Math.max(1, whole.frameCount())) {
      throw new InputException(
          "--frames starts at "
              + first()
              + ", but the recording has "
              + Words.count(whole.frameCount(), "frame")
              + ".",
          "Count them from 0.");
    }
    return new Recording() {
      @Override
      public int frameCount() {
        return Math.min(
                whole.frameCount(), frames.map(range -> range.last() + 1).orElse(Integer.MAX_VALUE))
            - first();
      }

      @Override
      public Optional<Frame> frame(int index) {
        return whole
            .frame(first() + index)
            .map(frame -> region.map(part -> part.cut(frame)).orElse(frame));
      }

      @Override
      public OptionalDouble framesPerSecond() {
        return whole.framesPerSecond();
      }

      @Override
      public OptionalDouble timestamp(int index) {
        return whole.timestamp(first() + index);
      }

      @Override
      public Optional<Centerline> label(int index) {
        return whole
            .label(first() + index)
            .map(line -> line.transformed(1, -origin().x(), -origin().y()));
      }

      @Override
      public void close() {
        // It holds nothing of its own.
      }
    };
  }

  /** Converts a head hint from the whole recording's frames and pixels to this part's. */
  HeadOverride.Hint within(FramePoint at) {
    if (frames
        .filter(range -> at.frame() < range.first() || at.frame() > range.last())
        .isPresent()) {
      throw new InputException(
          "--head-at names frame " + at.frame() + ", which --frames leaves out.",
          "Choose a frame that is analysed.");
    }
    return new HeadOverride.Hint(
        at.frame() - first(), at.x() - origin().x(), at.y() - origin().y());
  }

  /** Converts a track from this part's frames and pixels to the whole recording's. */
  Track inWhole(Track track, Timeline whole) {
    return region.isEmpty() && frames.isEmpty()
        ? track
        : new Track(
            track.id(),
            PoseList.of(
                track.poses().size(),
                index -> {
                  Pose pose = track.poses().get(index);
                  return inWhole(pose, whole);
                }),
            track.widthsPx());
  }

  private Pose inWhole(Pose pose, Timeline whole) {
    return new Pose(
        first() + pose.frame(),
        whole.seconds(first() + pose.frame()),
        pose.status(),
        pose.centerline().map(line -> line.transformed(1, origin().x(), origin().y())),
        pose.imageError(),
        pose.headConfidence(),
        pose.segment(),
        pose.coiled());
  }
}
