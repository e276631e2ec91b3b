package org.wormbench.api.recording;

/**
 * How well a loader supports a path. The loader with the highest level opens it.
 *
 * @param reason what the loader recognised, or why it declines, as a phrase
 */
public record Support(Level level, String reason) {
  /** From worst to best. */
  public enum Level {
    /** The loader cannot read it. */
    NONE,
    /** The loader can read its frames. */
    GENERIC,
    /** The loader knows this very layout, and reads more from it than a generic one would. */
    SPECIFIC
  }

  /** The loader declines. */
  public static Support none(String reason) {
    return new Support(Level.NONE, reason);
  }

  /** The loader can read the frames. */
  public static Support generic(String reason) {
    return new Support(Level.GENERIC, reason);
  }

  /** The loader knows this very layout. */
  public static Support specific(String reason) {
    return new Support(Level.SPECIFIC, reason);
  }
}
