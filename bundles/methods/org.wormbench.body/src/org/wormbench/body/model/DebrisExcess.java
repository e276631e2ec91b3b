package org.wormbench.body.model;

import org.wormbench.imaging.Plane;

/** The part of a squared residual that may be debris. It keeps the sum for the last image. */
final class DebrisExcess {
  /**
   * Contrast that exceeds the drawing by more than this may be debris, and then counts this little.
   */
  static final float CONTRAST = 0.15f;

  static final float WEIGHT = 0.1f;

  private Plane lastImage = new Plane(0, 0);
  private double lastSum;

  static float of(float residual) {
    return residual > CONTRAST ? residual * residual - CONTRAST * CONTRAST : 0;
  }

  /** The sum over an image with no worm drawn. */
  double ofWhole(Plane image) {
    if (!image.equals(lastImage)) {
      lastImage = image;
      lastSum = 0;
      for (float value : image.values()) {
        if (value > CONTRAST) {
          lastSum += of(value);
        }
      }
    }
    return lastSum;
  }
}
