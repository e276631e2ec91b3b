package org.wormbench.tracking.centroid;

import java.awt.geom.Point2D;

/**
 * Two worms that have become one blob.
 *
 * @param place that of the blob, when it was last seen
 */
record Crossing(CentroidTrack one, CentroidTrack other, int firstFrame, Point2D place) {
  /** After this many seconds a course says too little. */
  static final double LONGEST_SECONDS = 8;

  Crossing at(Point2D next) {
    return new Crossing(one, other, firstFrame, next);
  }

  void abandon() {
    one.lost = true;
    other.lost = true;
  }
}
