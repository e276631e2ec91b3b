package org.wormbench.api.result;

import java.util.Optional;
import org.wormbench.api.geometry.Centerline;

/**
 * One worm in one frame.
 *
 * @param frame the index of the frame in the input, from 0
 * @param timeSeconds the time since the first frame
 * @param centerline {@link Centerline#POINTS} points, head first, in the input's pixels; present
 *     exactly when the status is {@link FrameStatus#RESOLVED}
 * @param imageError the share of the worm's squared contrast that the best fit leaves unexplained;
 *     NaN if nothing was fitted
 * @param headConfidence from 0.5, a toss-up, to 1, settled; NaN without a centerline
 * @param segment numbers the stretches over which the worm was followed without a break, from 0; -1
 *     without a centerline
 * @param coiled whether the body touches or crosses itself
 */
public record Pose(
    int frame,
    double timeSeconds,
    FrameStatus status,
    Optional<Centerline> centerline,
    double imageError,
    double headConfidence,
    int segment,
    boolean coiled) {

  /** A head with less confidence than this may be the tail, and is worth a look. */
  public static final double SURE_HEAD = 0.9;

  /** Refuses a centerline that disagrees with the status or has the wrong number of points. */
  public Pose {
    if (centerline.isPresent() != (status == FrameStatus.RESOLVED)
        || centerline.map(Centerline::size).orElse(Centerline.POINTS) != Centerline.POINTS) {
      throw new IllegalArgumentException("A resolved pose, and no other, has a full centerline");
    }
  }

  /** A frame without a centerline. */
  public static Pose unresolved(
      int frame, double timeSeconds, FrameStatus reason, double imageError) {
    return new Pose(
        frame, timeSeconds, reason, Optional.empty(), imageError, Double.NaN, -1, false);
  }
}
