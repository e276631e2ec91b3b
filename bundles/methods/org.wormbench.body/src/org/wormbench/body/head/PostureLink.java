package org.wormbench.body.head;

import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.Body;
import org.wormbench.signal.Angles;
import org.wormbench.signal.geometry.Centerlines;

/**
 * The continuity between a posture and the one before.
 *
 * @param unbroken whether the worm was followed from one to the other, so that they share a head
 * @param logOdds across a break, the evidence that they still start at the same end
 */
public record PostureLink(boolean unbroken, double logOdds) {
  /** The start of a track. */
  public static final PostureLink NONE = new PostureLink(false, 0);

  private static final PostureLink UNBROKEN = new PostureLink(true, 0);

  /** A change of shape is a cut if it exceeds this many radians and this many usual steps. */
  private static final double CUT_RADIANS = 0.6;

  private static final double CUT_STEPS = 4;

  /** No worm moves this many body lengths a second, and no stage follows it so abruptly. */
  private static final double CUT_SPEED = 15;

  /** The resemblance of two postures says little about the head after this long. */
  private static final double MEMORY_SECONDS = 2;

  /**
   * Judges the step between two lines.
   *
   * @param spread the usual change of shape over the time between them, in radians
   * @param interrupted whether frames were dropped between them, or the worm was out of view
   */
  public static PostureLink between(
      Centerline before, Centerline after, double seconds, double spread, boolean interrupted) {
    double[] from = before.tangentAngles();
    double[] to = after.tangentAngles();
    double same = Body.distance(from, to);
    double exchanged = Body.distance(from, Angles.flipped(to));
    double travel = Centerlines.centreDistance(after, before) / after.length();
    if (Math.min(same, exchanged) > Math.max(CUT_RADIANS, CUT_STEPS * spread)
        || travel > Math.max(1, CUT_SPEED * seconds)) {
      return NONE;
    }
    if (!interrupted
        && seconds < MEMORY_SECONDS
        && same < CUT_RADIANS + spread
        && exchanged > 1.5 * same) {
      return UNBROKEN;
    }
    return new PostureLink(
        false,
        8 * (exchanged - same) / (exchanged + same + 1e-9) * Math.exp(-seconds / MEMORY_SECONDS));
  }
}
