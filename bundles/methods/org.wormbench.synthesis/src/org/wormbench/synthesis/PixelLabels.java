package org.wormbench.synthesis;

import java.util.Optional;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;

/**
 * The target maps of a square training image, from 0 to 1, or {@link #UNKNOWN}.
 *
 * @param body the share of the pixel that a worm covers
 * @param midline its nearness to a centerline
 * @param tip its nearness to the end of a centerline
 */
public record PixelLabels(Plane body, Plane midline, Plane tip) {
  /** The label of a pixel that is left out of the loss. */
  public static final float UNKNOWN = -1;

  /** Worms up to this wide are labelled, so that a network answers at one scale only. */
  static final double WIDEST_PX = 11;

  /** From this width on, a worm and all that is inside it count as background. */
  static final double TOO_WIDE_PX = 16;

  /** Thinner worms cannot be told from scratches. */
  static final double THINNEST_PX = 1.3;

  private static final double MIDLINE_SIGMA_PX = 0.8;
  private static final double TIP_SIGMA_PX = 1.6;

  /** The labels of an image without worms. */
  PixelLabels(int side) {
    this(new Plane(side, side), new Plane(side, side), new Plane(side, side));
  }

  /** Adds a worm of some width. Without a centerline, its midline and tips are unknown. */
  void addWorm(Plane coverage, Optional<Centerline> line, double widthPx) {
    if (widthPx >= TOO_WIDE_PX) {
      return;
    }
    if (widthPx > WIDEST_PX || widthPx < THINNEST_PX) {
      leaveOut(Cv.dilate(coverage, 3));
      return;
    }
    float[] covered = coverage.values();
    for (int i = 0; i < covered.length; i++) {
      if (covered[i] > 0) {
        body.values()[i] = Math.max(body.values()[i], covered[i]);
        if (line.isEmpty()) {
          midline.values()[i] = UNKNOWN;
          tip.values()[i] = UNKNOWN;
        }
      }
    }
    line.ifPresent(this::addLine);
  }

  private void addLine(Centerline line) {
    Centerline dense = line.resampled((int) (1.5 * line.length()) + 2);
    for (int point = 0; point < dense.size(); point++) {
      stampGaussian(midline, dense.x(point), dense.y(point), MIDLINE_SIGMA_PX);
    }
    for (int point : new int[] {0, dense.size() - 1}) {
      stampGaussian(tip, dense.x(point), dense.y(point), TIP_SIGMA_PX);
    }
  }

  private static void stampGaussian(Plane plane, double centreX, double centreY, double sigma) {
    double reach = 2.5 * sigma;
    for (int y = (int) Math.ceil(centreY - reach); y <= centreY + reach; y++) {
      for (int x = (int) Math.ceil(centreX - reach); x <= centreX + reach; x++) {
        if (plane.contains(x, y) && plane.at(x, y) != UNKNOWN) {
          double squared = (x - centreX) * (x - centreX) + (y - centreY) * (y - centreY);
          int at = y * plane.width() + x;
          plane.values()[at] =
              Math.max(plane.values()[at], (float) Math.exp(-squared / (2 * sigma * sigma)));
        }
      }
    }
  }

  /** Makes the pixels of a region unknown, but for those that are known to be a worm's. */
  void leaveOut(Plane region) {
    for (int i = 0; i < region.values().length; i++) {
      if (region.values()[i] > 0 && body.values()[i] <= 0) {
        body.values()[i] = UNKNOWN;
        midline.values()[i] = UNKNOWN;
        tip.values()[i] = UNKNOWN;
      }
    }
  }
}
