package org.wormbench.tracking.centroid;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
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

  /** Where it is in a later frame, if it has kept its course. */
  Point2D expectedIn(int frame, Timeline timeline) {
    double now = timeline.seconds(lastFrame());
    int from = frames.size() - 1;
    while (from > 0 && now - timeline.seconds(frames.get(from)) < COURSE_SECONDS) {
      from--;
    }
    double ahead =
        (timeline.seconds(frame) - now)
            / Math.max(COURSE_SECONDS / 2, now - timeline.seconds(frames.get(from)));
    Point2D last = lastPlace();
    return new Point2D.Double(
        last.getX() + ahead * (last.getX() - places.get(from).getX()),
        last.getY() + ahead * (last.getY() - places.get(from).getY()));
  }
}
