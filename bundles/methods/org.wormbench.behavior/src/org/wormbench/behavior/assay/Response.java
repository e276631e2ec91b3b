package org.wormbench.behavior.assay;

/**
 * What one worm did at one stimulus. Numbers that do not apply, or were not seen, are NaN.
 *
 * @param repeat which of the recording's stimuli it is, from 1
 * @param latency the seconds from the stimulus to the start of the reversal
 * @param lengths how far that went, in body lengths
 * @param duration its seconds
 * @param speedBefore the centroid's mean speed
 */
public record Response(
    int repeat,
    Stimulus stimulus,
    Kind kind,
    double latency,
    double lengths,
    double duration,
    double speedBefore,
    double speedAfter) {
  /** The outcomes that Choreography tallies, and one for a worm that cannot be judged. */
  public enum Kind {
    /** A reversal began in time. */
    REVERSED,
    /** None did. */
    NONE,
    /** The worm was backing already. */
    ALREADY_BACKING,
    /** Its postures, or its head, were not known well enough. */
    UNKNOWN
  }

  /** Whether it says if the worm responds. */
  public boolean counts() {
    return kind == Kind.REVERSED || kind == Kind.NONE;
  }
}
