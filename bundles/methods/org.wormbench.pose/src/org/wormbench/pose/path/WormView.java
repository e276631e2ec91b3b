package org.wormbench.pose.path;

import java.util.Optional;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.Body;
import org.wormbench.imaging.WormPatch;

/**
 * The worm as one frame shows it. Lines are in the patch's pixels.
 *
 * @param seconds when the frame was taken
 * @param skeleton the classical skeleton, if the mask is a simple ribbon
 * @param label a tracker's head-first centerline, if there is one and it lies on the worm
 */
public record WormView(
    int frame,
    double seconds,
    WormPatch patch,
    Optional<Centerline> skeleton,
    Optional<Centerline> label) {

  /** The line to start from: the label, or else the skeleton. */
  public Optional<Centerline> outline() {
    return label.or(() -> skeleton);
  }

  /**
   * Brings a posture here from another frame. It goes by the masks, so a stage or crop may move.
   */
  Body carry(Body body, WormView from) {
    return body.shifted(
        patch.centreX() - from.patch.centreX(), patch.centreY() - from.patch.centreY());
  }
}
