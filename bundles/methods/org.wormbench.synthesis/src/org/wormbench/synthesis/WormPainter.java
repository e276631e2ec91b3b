package org.wormbench.synthesis;

import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Plane;

/**
 * Draws a worm as a tube that absorbs light, with a blunt pale head, a pointed tail and a blotchy,
 * lopsided gut. It shares nothing with the drawing that the pose method fits, so tests on it are
 * fair.
 */
public record WormPainter(SimulatedRig rig, ValueNoise texture) {
  private static final double GAP_PLACE = 0.3;
  private static final double GAP_SPREAD = 0.03;

  /** Adds the worm's optical depth to a plane. Where the body crosses itself, both parts add. */
  public void paint(Centerline line, Plane depth) {
    Centerline dense = line.resampled((int) (2 * line.length()) + 2);
    int passGap = (int) (2 * rig.wormWidthPx());
    float[] pass = new float[depth.values().length];
    float[] nearest = new float[pass.length];
    int[] lastPoint = new int[pass.length];
    for (int point = 1; point < dense.size(); point++) {
      double place = point / (dense.size() - 1.0);
      double radius = radius(place);
      double dx = dense.x(point) - dense.x(point - 1);
      double dy = dense.y(point) - dense.y(point - 1);
      double norm = Math.hypot(dx, dy);
      for (int y = (int) (dense.y(point) - radius - 1); y <= dense.y(point) + radius + 1; y++) {
        for (int x = (int) (dense.x(point) - radius - 1); x <= dense.x(point) + radius + 1; x++) {
          double beyondEdge = dense.distance(point, x, y) - radius;
          if (beyondEdge >= 0.5 || !depth.contains(x, y)) {
            continue;
          }
          int at = y * depth.width() + x;
          if (lastPoint[at] == 0 || point - lastPoint[at] > passGap) {
            pass[at] = 0;
            nearest[at] = 1;
          }
          lastPoint[at] = point;
          if (beyondEdge < nearest[at]) {
            nearest[at] = (float) beyondEdge;
            double across = ((y - dense.y(point)) * dx - (x - dense.x(point)) * dy) / norm;
            float value = (float) depth(place, across, radius, beyondEdge);
            depth.values()[at] += value - pass[at];
            pass[at] = value;
          }
        }
      }
    }
  }

  private double radius(double place) {
    double head = 0.3 + 0.7 * Math.sqrt(Math.sin(Math.min(1, place / 0.25) * Math.PI / 2));
    double tail =
        0.12 + 0.88 * Math.pow(Math.sin(Math.min(1, (1 - place) / 0.25) * Math.PI / 2), 0.8);
    // The nose is a dome that ends on the first point of the centerline.
    double nose = Math.min(1, 0.15 + place * rig.slenderness() * 3);
    return rig.wormWidthPx() / 2 * head * tail * nose;
  }

  private double depth(double place, double across, double radius, double beyondEdge) {
    double inward = Math.min(1, Math.max(0.5, -beyondEdge) / radius);
    double chord = Math.sqrt(inward * (2 - inward)) * Math.sqrt(2 * radius / rig.wormWidthPx());
    double tissue = 0.6 + 0.4 * Math.min(1, Math.max(0, (place - 0.1) / 0.1));
    double gut = 1 + 0.35 * texture.at(place * 14, across / radius * 1.2);
    double absorbed =
        (1 - Math.exp(-rig.opacity() * chord * tissue * gut)) * Math.min(1, 0.5 - beyondEdge);
    if (rig.has(Nuisance.FAINT_GAP)) {
      absorbed *= 1 - 0.85 * Math.exp(-Math.pow((place - GAP_PLACE) / GAP_SPREAD, 4));
    }
    return -Math.log(Math.max(1e-6, 1 - absorbed));
  }
}
