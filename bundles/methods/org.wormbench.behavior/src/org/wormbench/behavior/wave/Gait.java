package org.wormbench.behavior.wave;

import java.util.Locale;

/** How a worm moves its body. */
public enum Gait {
  /** With a short wave, as on agar. */
  CRAWL,
  /** With a wave that is longer than the body, as in liquid. */
  SWIM,
  /** Its posture does not change. */
  STILL;

  /** Its word in a table. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
