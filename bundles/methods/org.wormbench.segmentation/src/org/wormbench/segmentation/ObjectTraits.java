package org.wormbench.segmentation;

import org.wormbench.imaging.segment.Blob;
import org.wormbench.segmentation.looks.NetworkObject;

/**
 * The cheap measures by which objects are compared, in the frame's pixels and grey levels.
 *
 * @param widthPx the mean thickness
 * @param contrast positive for either polarity
 */
record ObjectTraits(double areaPx, double widthPx, double contrast) {
  static ObjectTraits of(NetworkObject detected) {
    return new ObjectTraits(detected.areaPx(), detected.widthPx(), detected.contrast());
  }

  static ObjectTraits of(Blob blob, int binning) {
    return new ObjectTraits(
        (double) blob.area() * binning * binning,
        Math.max(1, blob.width()) * binning,
        blob.level());
  }

  /** The Euclidean distance between the logarithms. */
  double distanceTo(ObjectTraits other) {
    return Math.sqrt(
        Math.pow(Math.log(areaPx / other.areaPx), 2)
            + Math.pow(Math.log(widthPx / other.widthPx), 2)
            + Math.pow(Math.log(contrast / other.contrast), 2));
  }

  /**
   * Whether this could be a known worm in another posture. A coil is wider, and hides some area.
   */
  boolean couldBe(ObjectTraits worm) {
    return areaPx > 0.82 * worm.areaPx
        && areaPx < 1.15 * worm.areaPx
        && widthPx > 0.8 * worm.widthPx
        && widthPx < 1.7 * worm.widthPx
        && contrast > 0.75 * worm.contrast
        && contrast < 1.35 * worm.contrast;
  }
}
