package org.wormbench.behavior;

import org.wormbench.behavior.trace.CameraMount;

/**
 * The method settings of a behaviour analysis.
 *
 * @param leastTrackSeconds a worm that was tracked for less has no states, and is in no comparison
 * @param leastReversalLengths the body lengths by which a worm must back up in a reversal
 * @param responseSeconds a reversal that begins this soon after a stimulus is a response
 * @param spanSeconds the speeds before and after a stimulus are means over this long
 * @param trustsHeads whether an unsure head counts as right
 */
public record BehaviorMethod(
    Rule rule,
    CameraMount camera,
    double windowSeconds,
    double leastTrackSeconds,
    double leastReversalLengths,
    double responseSeconds,
    double spanSeconds,
    boolean trustsHeads) {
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
