package org.wormbench.segmentation;

import java.util.Optional;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Shift;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.time.RegisteredFrames;

/**
 * An object in a survey frame, with its motion evidence and any click. Motion only adds evidence:
 * the less an object moves, the more it must look like a worm, with tips, the usual size, and no
 * fibre running on from it.
 *
 * @param stillness the share of its contrast that other frames have too
 * @param stirs whether one of its ends moves
 * @param clicked whether the user has called it a worm, or none
 */
record WormCandidate(
    NetworkObject detected, double stillness, boolean stirs, Optional<Boolean> clicked) {
  /** An object with less stillness than this has moved. */
  private static final double MOVED = 0.6;

  /** An object that moves only one end needs this share of a still one's confidence. */
  private static final double STIRRING = 0.35;

  /**
   * A still one needs this much less confidence if it is whole, and shaped like the worms beside
   * it.
   */
  private static final double ALIKE = 0.12;

  /** With a worm's build and this confidence, it may lie with one tip on a fibre. */
  private static final double ON_A_FIBRE = 0.89;

  /** Measures an object's movement against the other frames. */
  static WormCandidate of(
      NetworkObject detected,
      RegisteredFrames others,
      Frame frame,
      Shift shift,
      Optional<Boolean> clicked) {
    double stillness = others.stillness(detected, frame, shift);
    return new WormCandidate(
        detected,
        stillness,
        stillness > MOVED && others.hasStirringEnd(detected, frame, shift),
        clicked);
  }

  boolean hasMoved() {
    return stillness < MOVED;
  }

  /** Takes whether its frame has other worms, which vouch for the type. */
  boolean isWorm(WormType type, boolean amongWorms) {
    double still = Math.min(stirs ? STIRRING : 1, Math.max(0, (stillness - MOVED) / (1 - MOVED)));
    boolean whole = detected.tips() > 1.5;
    boolean alike = type.hasItsBuild(detected);
    double needed = PlateEvidence.SURE - (whole && alike && amongWorms ? ALIKE : 0);
    return clicked.orElse(
        detected.confidence() > PlateEvidence.LIKELY + still * (needed - PlateEvidence.LIKELY)
            && detected.elongation() > 2.6 + 2 * still
            && detected.tips() >= (alike ? 0.9 : 1.1) * still
            && detected.areaPx() > 0.35 * still * type.areaPx()
            && (still == 0
                || whole
                || alike && detected.confidence() > ON_A_FIBRE
                || !detected.goesOn()));
  }
}
