package org.wormbench.shapes;

import java.util.Arrays;
import org.wormbench.api.geometry.Centerline;

/** A body that follows its leading end, as a worm on agar follows the groove that it cuts. */
final class CrawlingBody {
  static final int LINKS = 480;
  static final double STEP = 1.0 / LINKS;

  /** The direction of each link, from the head toward the tail. */
  private final double[] angles = new double[LINKS];

  private double headX;
  private double headY;

  CrawlingBody(double heading) {
    Arrays.fill(angles, heading + Math.PI);
  }

  /** The curvature at the leading end, as the turn that the worm makes on its way. */
  double leadingCurvature(boolean forward) {
    return (forward ? angles[0] - angles[1] : angles[LINKS - 1] - angles[LINKS - 2]) / STEP;
  }

  /** Moves by one link. */
  void advance(boolean forward, double curvature) {
    if (forward) {
      System.arraycopy(angles, 0, angles, 1, LINKS - 1);
      angles[0] += curvature * STEP;
      headX -= STEP * Math.cos(angles[0]);
      headY -= STEP * Math.sin(angles[0]);
    } else {
      headX += STEP * Math.cos(angles[0]);
      headY += STEP * Math.sin(angles[0]);
      System.arraycopy(angles, 1, angles, 0, LINKS - 1);
      angles[LINKS - 1] += curvature * STEP;
    }
  }

  /** How near a point ahead of the head is to the body behind the neck. */
  double clearance(double ahead) {
    double x = ahead * Math.cos(angles[0]);
    double y = ahead * Math.sin(angles[0]);
    double least = Double.POSITIVE_INFINITY;
    for (int link = 0; link < LINKS; link += 8) {
      x += 8 * STEP * Math.cos(angles[link + 4]);
      y += 8 * STEP * Math.sin(angles[link + 4]);
      least = link > LINKS / 3 ? Math.min(least, Math.sqrt(x * x + y * y)) : least;
    }
    return least;
  }

  /**
   * The body, head first.
   *
   * @param nod how far the nose is turned aside from the groove, in radians
   * @param stretch the length, in body lengths
   */
  Centerline line(double nod, double stretch) {
    double[] xs = new double[LINKS + 1];
    double[] ys = new double[LINKS + 1];
    int middle = LINKS / 2;
    double middleX = headX;
    double middleY = headY;
    for (int link = 0; link < LINKS; link++) {
      double angle = angles[link] + nod * Math.pow(Math.max(0, 1 - link * STEP / 0.18), 2);
      xs[link + 1] = xs[link] + stretch * STEP * Math.cos(angle);
      ys[link + 1] = ys[link] + stretch * STEP * Math.sin(angle);
      middleX += link < middle ? STEP * Math.cos(angles[link]) : 0;
      middleY += link < middle ? STEP * Math.sin(angles[link]) : 0;
    }
    double shiftX = middleX - xs[middle];
    double shiftY = middleY - ys[middle];
    int stride = LINKS / (Centerline.POINTS - 1);
    return Centerline.of(
        Centerline.POINTS, i -> xs[i * stride] + shiftX, i -> ys[i * stride] + shiftY);
  }
}
