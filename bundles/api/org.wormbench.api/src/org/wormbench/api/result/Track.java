package org.wormbench.api.result;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * One worm through a recording.
 *
 * @param poses in the order of their frames
 * @param widthsPx the worm's typical width at each point of its centerline, head first
 * @param well the name of the well or chamber that it is in; empty if there is none
 */
public record Track(String id, List<Pose> poses, List<Double> widthsPx, String well) {
  /** Keeps copies of the lists, but for a {@link PoseList}, which cannot change. */
  public Track {
    poses = poses instanceof PoseList ? poses : List.copyOf(poses);
    widthsPx = List.copyOf(widthsPx);
  }

  /** One that is in no well. */
  public Track(String id, List<Pose> poses, List<Double> widthsPx) {
    this(id, poses, widthsPx, "");
  }

  /** The index of a frame's pose; negative if the worm is not followed there. */
  public int rowOf(int frame) {
    return Collections.binarySearch(
        poses,
        Pose.unresolved(frame, 0, FrameStatus.NO_WORM, 0),
        Comparator.comparingInt(Pose::frame));
  }
}
