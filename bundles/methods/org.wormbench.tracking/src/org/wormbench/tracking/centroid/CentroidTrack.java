package org.wormbench.tracking.centroid;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.wormbench.body.Timeline;

/** One worm's frames and places so far. */
final class CentroidTrack {
  /** Its velocity is the mean over this many seconds, which is about a body wave. */
  private static final double COURSE_SECONDS = 2;

  final List<Integer> frames = new ArrayList<>();
  final List<Point2D> places = new ArrayList<>();
  boolean lost;

  int lastFrame() {
    return frames.get(frames.size() - 1);
  }

  Point2D lastPlace() {
    return places.get(places.size() - 1);
  }

  /**
   * By how many pixels its course misses the start of a later track, and that one's, run backward,
   * misses its end: the root mean square of the two.
   */
  double missTo(CentroidTrack later, Timeline timeline) {
    Point2D ahead = extrapolated(frames.size() - 1, -1, later.frames.get(0), timeline);
    Point2D behind = later.extrapolated(0, 1, lastFrame(), timeline);
    return Math.sqrt((ahead.distanceSq(later.places.get(0)) + behind.distanceSq(lastPlace())) / 2);
  }

  /** Its place in a frame beyond one end, at the mean velocity of the rows inward from that end. */
  private Point2D extrapolated(int end, int inward, int frame, Timeline timeline) {
    IntToDoubleFunction secondsTo =
        other -> Math.abs(timeline.seconds(other) - timeline.seconds(frames.get(end)));
    int from = end;
    while (from + inward >= 0
        && from + inward < frames.size()
        && secondsTo.applyAsDouble(frames.get(from)) < COURSE_SECONDS) {
      from += inward;
    }
    double beyond =
        secondsTo.applyAsDouble(frame)
            / Math.max(COURSE_SECONDS / 2, secondsTo.applyAsDouble(frames.get(from)));
    Point2D last = places.get(end);
    return new Point2D.Double(
        last.getX() + beyond * (last.getX() - places.get(from).getX()),
        last.getY() + beyond * (last.getY() - places.get(from).getY()));
  }

  /** Goes on as a later track, which is left empty. */
  void takeOver(CentroidTrack later) {
    frames.addAll(later.frames);
    places.addAll(later.places);
    lost = later.lost;
    later.frames.clear();
    later.places.clear();
  }
}
