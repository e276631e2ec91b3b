package org.wormbench.behavior;

import org.wormbench.behavior.trace.CameraMount;

/**
 * The method settings of a behaviour analysis.
 *
 * @param leastTrackSeconds a worm that was tracked for less has no states, and is in no comparison
 * @param leastReversalLengths the body lengths by which a worm must back up in a reversal
 */
public record BehaviorMethod(
    Rule rule,
    CameraMount camera,
    double windowSeconds,
    double leastTrackSeconds,
    double leastReversalLengths) {
  /** How states are told apart. */
  public enum Rule {
    /** By the model if the data support two states, and by the turning angle for time-lapse. */
    AUTO,
    /** By the model, even if the data do not support it. */
    HMM,
    /** By the 90-degree rule. */
    ANGLE
  }
}
