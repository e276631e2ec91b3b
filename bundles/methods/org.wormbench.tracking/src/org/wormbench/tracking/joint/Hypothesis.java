package org.wormbench.tracking.joint;

import java.util.List;
import org.wormbench.api.geometry.Centerline;

/**
 * All the worms of a clump in one frame.
 *
 * @param cost how unlikely they are from that frame alone
 * @param errors for each, the share of the contrast around it that is left unexplained
 */
record Hypothesis(List<MovingWorm> movingWorms, double cost, double[] errors) {
  /** Worms whose lines are nearer than this many pixels everywhere are in the same place. */
  private static final double SAME_PX = 2.5;

  /** Whether another has the same worms in the same places, in any order and from either end. */
  boolean isLike(Hypothesis other) {
    return movingWorms.size() == other.movingWorms.size()
        && movingWorms.stream()
            .allMatch(
                own ->
                    other.movingWorms.stream()
                        .anyMatch(
                            theirs ->
                                isNear(own.line(), theirs.line(), false)
                                    || isNear(own.line(), theirs.line(), true)));
  }

  private static boolean isNear(Centerline one, Centerline other, boolean reversed) {
    for (int i = 0; i < one.size(); i += 4) {
      int theirs = reversed ? one.size() - 1 - i : i;
      if (one.distance(i, other.x(theirs), other.y(theirs)) > SAME_PX) {
        return false;
      }
    }
    return true;
  }
}
