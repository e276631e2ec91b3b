package org.wormbench.tracking.centroid;

import java.awt.geom.Point2D;
import java.util.Optional;
import org.wormbench.body.Timeline;

/**
 * Two worms that have become one blob. When it parts, each is known by the course that it had.
 *
 * @param place that of the blob, when it was last seen
 */
record Crossing(CentroidTrack one, CentroidTrack other, int firstFrame, Point2D place) {
  /** After this many seconds a course says too little. */
  static final double LONGEST_SECONDS = 8;

  /** Exchanged, each worm must miss its place by this many times the nearer one's miss. */
  private static final double MARGIN = 2.5;

  /** A worm has kept its course if it misses its place by less than this share of its length. */
  private static final double MOST_MISS = 0.25;

  /** Which worm each of two blobs is, with a confidence from 0.5 to 1. */
  record Parting(
      Crossing crossing, int frame, CentroidTrack first, CentroidTrack second, double confidence) {}

  Crossing at(Point2D next) {
    return new Crossing(one, other, firstFrame, next);
  }

  /** Nothing if their courses do not tell, as when both have turned. */
  Optional<Parting> into(
      Point2D first, Point2D second, int frame, Timeline timeline, double lengthPx) {
    Point2D own = one.expectedIn(frame, timeline);
    Point2D theirs = other.expectedIn(frame, timeline);
    double straight = Math.min(own.distance(first), theirs.distance(second));
    double exchanged = Math.min(own.distance(second), theirs.distance(first));
    double miss = Math.min(straight, exchanged);
    double rival = Math.max(straight, exchanged);
    // If only one has kept its course, the other is known by elimination, which is less sure.
    double worse =
        straight < exchanged
            ? Math.max(own.distance(first), theirs.distance(second))
            : Math.max(own.distance(second), theirs.distance(first));
    return miss > MOST_MISS * lengthPx || rival <= MARGIN * miss
        ? Optional.empty()
        : Optional.of(
            new Parting(
                this,
                frame,
                straight < exchanged ? one : other,
                straight < exchanged ? other : one,
                1 - 0.5 * Math.min(0.8, Math.pow(worse / rival, 2))));
  }

  void abandon() {
    one.lost = true;
    other.lost = true;
  }
}
