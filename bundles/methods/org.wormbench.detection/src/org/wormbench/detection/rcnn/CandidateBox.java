package org.wormbench.detection.rcnn;

import java.util.Optional;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * A box, with what else the head says of it.
 *
 * @param twin the odds, from 0 to 1, that a second object of its class has much the same box, as
 *     mating worms do
 * @param line a worm's rough centerline, if the model gives one
 */
public record CandidateBox(ObjectBox mark, double twin, Optional<Centerline> line) {
  /** The same with another score. */
  public CandidateBox scoring(double score) {
    return new CandidateBox(mark.scoring(score), twin, line);
  }

  /** Scaled about the image's corner, and then shifted. */
  public CandidateBox transformed(double scale, double shiftX, double shiftY) {
    return new CandidateBox(
        mark.in(mark.bounds().transformed(scale, shiftX, shiftY)),
        twin,
        line.map(
            own -> own.transformed(scale, shiftX + (scale - 1) / 2, shiftY + (scale - 1) / 2)));
  }

  /**
   * The length of its centerline; or else that of an oval of its box, whose diagonal is the same
   * however it lies.
   */
  public double length() {
    return line.map(Centerline::length)
        .orElse(0.83 * Math.hypot(mark.bounds().width(), mark.bounds().height()));
  }

  /** The same with its odds multiplied. */
  public CandidateBox withOdds(double factor) {
    double raised = factor * mark.score();
    return scoring(raised == 0 ? 0 : raised / (raised + 1 - mark.score()));
  }
}
