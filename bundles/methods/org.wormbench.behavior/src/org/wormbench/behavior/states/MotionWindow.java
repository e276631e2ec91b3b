package org.wormbench.behavior.states;

/**
 * A short stretch of time, with the centroid's mean motion in it. The measures are NaN if under
 * half was tracked.
 *
 * @param speed in the reported unit of length, a second
 * @param angularSpeed in radians a second
 * @param tracked the share of it in which the speed is known
 * @param roamingProbability by the hidden Markov model; NaN without one
 */
public record MotionWindow(
    double startSeconds,
    double endSeconds,
    double speed,
    double angularSpeed,
    double tracked,
    WormState state,
    double roamingProbability) {
  /** Whether it has both measures. */
  public boolean isMeasured() {
    return !Double.isNaN(speed + angularSpeed);
  }

  /** Its length in seconds. */
  public double seconds() {
    return endSeconds - startSeconds;
  }

  /** The same window in a state, if it is measured. */
  public MotionWindow in(WormState found, double probability) {
    return isMeasured()
        ? new MotionWindow(
            startSeconds, endSeconds, speed, angularSpeed, tracked, found, probability)
        : this;
  }
}
