package org.wormbench.synthesis;

import java.util.Arrays;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Plane;

/** Draws a procedural worm along a line. */
final class TubePainter {
  /** The surroundings are known this far from the edge of the body, in pixels. */
  static final float SURROUNDINGS_PX = 3;

  /** A pixel that the body leaves for this many links is being crossed a second time. */
  private static final int PASS_LINKS = 2;

  private TubePainter() {}

  /** Draws the contrast, and fills {@code outside} with each pixel's distance from the body. */
  static Plane draw(Centerline line, WormAppearance looks, int side, float[] outside) {
    Plane image = new Plane(side, side);
    float[] beneath = new float[side * side];
    float[] nearest = new float[side * side];
    int[] lastLink = new int[side * side];
    Arrays.fill(outside, SURROUNDINGS_PX);
    Arrays.fill(lastLink, -WormAppearance.LINKS);
    double length = line.length();
    for (int link = 0; link < WormAppearance.LINKS; link++) {
      double startX = line.x(link);
      double startY = line.y(link);
      double dx = (line.x(link + 1) - startX) * WormAppearance.LINKS / length;
      double dy = (line.y(link + 1) - startY) * WormAppearance.LINKS / length;
      double step = length / WormAppearance.LINKS;
      double radius = looks.radius(link) * length;
      double growth = looks.radius(link + 1) * length - radius;
      Box box =
          new Box((int) (startX + dx * step / 2 + 0.5), (int) (startY + dy * step / 2 + 0.5), 1, 1)
              .grown((int) (radius + step / 2 + SURROUNDINGS_PX))
              .clipped(side, side);
      for (int y = box.y(); y < box.y() + box.height(); y++) {
        for (int x = box.x(); x < box.x() + box.width(); x++) {
          double along = (x - startX) * dx + (y - startY) * dy;
          double across = (y - startY) * dx - (x - startX) * dy;
          double share = along < 0 ? 0 : along > step ? 1 : along / step;
          double past = along - share * step;
          // A tip is cut short, so that the body ends where its centerline does.
          past *= link == 0 && past < 0 || link == WormAppearance.LINKS - 1 && past > 0 ? 3 : 1;
          double distance = Math.sqrt(past * past + across * across);
          float beyond = (float) (distance - radius - share * growth);
          int at = y * side + x;
          outside[at] = beyond < outside[at] ? beyond : outside[at];
          if (beyond < 0.5) {
            if (link - lastLink[at] > PASS_LINKS) {
              beneath[at] = image.values()[at];
              nearest[at] = 1;
            }
            lastLink[at] = link;
            if (beyond < nearest[at]) {
              nearest[at] = beyond;
              double own =
                  looks.contrast(
                      link + share, Math.copySign(distance / (distance - beyond), across));
              image.values()[at] = (float) looks.over(beneath[at], own, Math.min(1, 0.5 - beyond));
            }
          }
        }
      }
    }
    return image;
  }
}
