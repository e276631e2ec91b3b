package org.wormbench.signal.geometry;

import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.nio.ByteBuffer;
import java.util.function.IntFunction;
import org.wormbench.api.geometry.Centerline;

/** Comparisons of centerlines whose heads are not known, and their form in temporary files. */
public final class Centerlines {
  /** The size of a stored line of {@link Centerline#POINTS} points. */
  public static final int BYTES = 2 * Centerline.POINTS * Float.BYTES;

  private Centerlines() {}

  /** 1 if two lines of one posture start at the same end, and -1 if not. */
  public static int agreement(Centerline one, Centerline other) {
    return one.meanDistance(other) <= one.meanDistance(other.reversed()) ? 1 : -1;
  }

  /**
   * The mean distance between matching points, with the second line from its nearer end, in lengths
   * of the first.
   */
  public static double gap(Centerline line, Centerline other) {
    return line.meanDistance(other.matching(line)) / line.length();
  }

  /** The distance between the centres of two lines. */
  public static double centreDistance(Centerline one, Centerline other) {
    return Math.hypot(one.centreX() - other.centreX(), one.centreY() - other.centreY());
  }

  /** Appends a line's points. */
  public static void write(Centerline line, ByteBuffer bytes) {
    for (int i = 0; i < line.size(); i++) {
      bytes.putFloat((float) line.x(i)).putFloat((float) line.y(i));
    }
  }

  /** The line that starts at an index. The buffer's position stays. */
  public static Centerline read(ByteBuffer bytes, int start) {
    float[] stored = new float[2 * Centerline.POINTS];
    bytes.slice(start, BYTES).order(bytes.order()).asFloatBuffer().get(stored);
    return Centerline.of(Centerline.POINTS, i -> stored[2 * i], i -> stored[2 * i + 1]);
  }

  /** A line under a transform whose coordinates count from the image's corner. */
  public static Centerline moved(Centerline line, AffineTransform transform) {
    IntFunction<Point2D> point =
        i -> transform.transform(new Point2D.Double(line.x(i) + 0.5, line.y(i) + 0.5), null);
    return Centerline.of(
        line.size(), i -> point.apply(i).getX() - 0.5, i -> point.apply(i).getY() - 0.5);
  }

  /** The distance from a place to the nearest point of a line. */
  public static double distanceTo(Centerline line, double x, double y) {
    double squared = Double.POSITIVE_INFINITY;
    for (int i = 1; i < line.size(); i++) {
      squared =
          Math.min(
              squared,
              Line2D.ptSegDistSq(line.x(i - 1), line.y(i - 1), line.x(i), line.y(i), x, y));
    }
    return Math.sqrt(squared);
  }
}
