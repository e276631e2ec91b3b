package org.wormbench.detection.body;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.wormbench.api.geometry.Centerline;

/**
 * A worm as fitted in a still, in the image's pixels.
 *
 * @param line from either end
 * @param widthPx that of its middle third
 */
public record WormBody(Centerline line, double widthPx, double areaPx) {
  /** A rod, or an arc of up to about 60 degrees, is straight. A crawling worm's is about 0.85. */
  private static final double STRAIGHT = 0.95;

  /** Each stage of the wild type at 20 degrees, by the length in micrometres at which it begins. */
  private static final NavigableMap<Double, String> STAGES =
      new TreeMap<>(Map.of(0.0, "L1", 310.0, "L2", 435.0, "L3", 570.0, "L4", 780.0, "adult"));

  /** The distance between its tips, over its length. */
  public double straightness() {
    return line.distance(0, line.x(line.size() - 1), line.y(line.size() - 1)) / line.length();
  }

  /** Whether it lies as a dead worm does. */
  public boolean isStraight() {
    return straightness() >= STRAIGHT;
  }

  /** The stage that its length suggests. */
  public String stage(double micrometresPerPixel) {
    return STAGES.floorEntry(micrometresPerPixel * line.length()).getValue();
  }

  /** Its outline with the usual taper, counted from the image's corner. */
  public Shape outline() {
    double[] angles = line.tangentAngles();
    Path2D path = new Path2D.Double();
    path.moveTo(line.x(0) + 0.5, line.y(0) + 0.5);
    for (int step = 0; step < 2 * line.size(); step++) {
      int i = Math.min(step, 2 * line.size() - 1 - step);
      double aside = (step == i ? 0.5 : -0.5) * widthPx * taper(i / (line.size() - 1.0));
      double angle = angles[Math.min(i, angles.length - 1)];
      path.lineTo(
          line.x(i) + 0.5 - aside * Math.sin(angle), line.y(i) + 0.5 + aside * Math.cos(angle));
    }
    path.closePath();
    return path;
  }

  /** The width of a usual body at a share of its length, as a share of its greatest. */
  static double taper(double along) {
    double fromTip = Math.min(1, Math.min(along, 1 - along) / 0.3);
    return 1 - 0.7 * (1 - fromTip) * (1 - fromTip);
  }
}
