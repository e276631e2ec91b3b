package org.wormbench.api.result;

import java.util.List;

/**
 * One worm through a recording.
 *
 * @param poses in the order of their frames
 * @param widthsPx the worm's typical width at each point of its centerline, head first
 */
public record Track(String id, List<Pose> poses, List<Double> widthsPx) {
  /** Keeps copies of the lists. */
  public Track {
    poses = List.copyOf(poses);
    widthsPx = List.copyOf(widthsPx);
  }
}
