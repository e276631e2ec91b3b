package org.wormbench.strain.maps;

import java.util.Locale;

/** The representation of a posture. */
public enum Embedding {
  /** The 48 tangent angles. */
  ANGLES,
  /** Their amplitudes on six eigenworms. */
  EIGENWORMS,
  /** The 32 values that the autoencoder makes of the worm's image. */
  AUTOENCODER;

  /** Its name as a user types it. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
