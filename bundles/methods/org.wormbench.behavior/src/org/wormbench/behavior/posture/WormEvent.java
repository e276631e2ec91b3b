package org.wormbench.behavior.posture;

/**
 * A behavioural event, from one row of a trace to another.
 *
 * @param peak the row at its height
 * @param size the body lengths of a reversal, or the amplitude of a turn; else NaN
 */
public record WormEvent(Kind kind, int first, int peak, int last, double size, Side side) {
  /** The kind of event. */
  public enum Kind {
    /** The body slid backward along itself. */
    REVERSAL,
    /** A reversal by the two reference points of Huang et al. 2007. */
    REFERENCE_REVERSAL,
    /** A turn with an amplitude from 10 to 20. */
    OMEGA_TURN,
    /** A deeper one. */
    DELTA_TURN,
    /** A wave that ran the whole way from head to tail. */
    FORWARD_WAVE,
    /** The same, from tail to head. */
    BACKWARD_WAVE
  }

  /** The side on the inside of a turn. */
  public enum Side {
    /** The belly. */
    VENTRAL,
    /** The back. */
    DORSAL,
    /** The belly's side is not known, or it is no turn. */
    UNKNOWN
  }
}
