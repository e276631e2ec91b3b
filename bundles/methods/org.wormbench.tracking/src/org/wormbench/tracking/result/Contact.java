package org.wormbench.tracking.result;

/**
 * A time in which two worms touch, or in which one is lost in a clump.
 *
 * @param other empty for a worm that is lost, or that was out of sight and is known by its looks
 * @param confidence that both are the same worms after it as before, from 0.5 to 1; 0 for a lost
 *     worm, and NaN if the method has none
 */
public record Contact(String worm, String other, int firstFrame, int lastFrame, double confidence) {
  /** A contact with less confidence than this is worth a look. */
  public static final double SURE = 0.9;

  /** Whether it is worth a look. */
  public boolean isDoubtful() {
    return !(confidence >= SURE);
  }

  /** Whether its worm has a new identity afterwards. */
  public boolean isLoss() {
    return other.isEmpty() && confidence == 0;
  }
}
