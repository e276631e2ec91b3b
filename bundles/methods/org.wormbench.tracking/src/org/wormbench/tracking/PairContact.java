package org.wormbench.tracking;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.wormbench.api.geometry.Centerline;

/**
 * One contact of two worms, as it goes on. Where two centerlines run through the same place at the
 * same part of the body, their halves can be exchanged without a change in the image. If that has
 * held for every part in turn, the two fits may have slid from one worm to the other with no jump.
 */
final class PairContact {
  private static final int PARTS = 6;

  /** Two points are at the same part of the body if their indices differ by no more than this. */
  private static final int SAME_POINTS = 4;

  /** They must run together for this many points each way. Lines that merely cross do not. */
  private static final int RUN = 4;

  /** Lines that came within this share of a body's width, all along, give a confidence of 0.75. */
  private static final double COINCIDENT = 0.36;

  private final int firstFrame;
  private int lastFrame;

  /** In widths, for the heads at the same end and at opposite ends, and for each part. */
  private final double[][] closest = new double[2][PARTS];

  PairContact(int firstFrame) {
    this.firstFrame = firstFrame;
    Stream.of(closest).forEach(parts -> Arrays.fill(parts, Double.MAX_VALUE));
  }

  int firstFrame() {
    return firstFrame;
  }

  int lastFrame() {
    return lastFrame;
  }

  /** Takes the next frame in which they touch. */
  void add(int frame, Centerline one, Centerline other, double widthPx) {
    lastFrame = frame;
    note(closest[0], one, other, widthPx);
    note(closest[1], one, other.reversed(), widthPx);
  }

  private static void note(double[] parts, Centerline one, Centerline other, double widthPx) {
    for (int i = RUN; i < one.size() - RUN; i++) {
      int part = i * PARTS / one.size();
      for (int j = Math.max(RUN, i - SAME_POINTS);
          j <= i + SAME_POINTS && j < other.size() - RUN;
          j++) {
        double apart =
            Math.max(
                one.distance(i - RUN, other.x(j - RUN), other.y(j - RUN)),
                one.distance(i + RUN, other.x(j + RUN), other.y(j + RUN)));
        parts[part] = Math.min(parts[part], apart / widthPx);
      }
    }
  }

  /** That no such slide has happened, from 0.5 to 1. */
  double confidence() {
    double gap = Stream.of(closest).mapToDouble(StatUtils::max).min().orElseThrow();

    return 1 - 0.5 / (1 + Math.pow(gap / COINCIDENT, 4));
  }
}
