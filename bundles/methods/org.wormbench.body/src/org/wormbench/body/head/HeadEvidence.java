package org.wormbench.body.head;

/**
 * Why the head is where it is. Each cue is a log-odds for the end that was chosen: 0 says nothing,
 * 3 is about 20 to 1 in favour, and a negative cue was outvoted.
 *
 * @param endMotion the head swings more than the tail
 * @param waveDirection bends mostly travel from head to tail
 * @param taper the tail is the more pointed end
 * @param intensity the head is the paler end
 */
public record HeadEvidence(
    Basis basis, double endMotion, double waveDirection, double taper, double intensity) {
  /** The source that decided the head. */
  public enum Basis {
    /** The four cues. */
    CUES,
    /** A tracker's labels. */
    LABELS,
    /** The user. */
    USER
  }
}
