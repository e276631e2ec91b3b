package org.wormbench.signal.geometry;

import java.nio.ByteBuffer;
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
    return Centerline.of(
        Centerline.POINTS,
        i -> bytes.getFloat(start + 2 * i * Float.BYTES),
        i -> bytes.getFloat(start + (2 * i + 1) * Float.BYTES));
  }
}
