package org.wormbench.segmentation.audit;

import java.util.List;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.PixelGrid;
import org.wormbench.segmentation.looks.WormMaps;

/** The binned pixels of a frame that a result's worms account for. */
final class CoverageMask {
  private CoverageMask() {}

  /**
   * A centerline accounts for a body's width, less at its tips, and a centroid for all within a
   * body's reach.
   */
  static Bitmap of(AuditInput claims, List<AuditInput.Claim> own, WormMaps maps) {
    Bitmap explained = new Bitmap(maps.image().width(), maps.image().height());
    double radius = 0.5 * claims.widthPx() + maps.binning();
    for (AuditInput.Claim claim : own) {
      if (claim.line().isEmpty()) {
        stamp(
            explained,
            maps.grid(),
            claim.centre().getX(),
            claim.centre().getY(),
            0.7 * claims.lengthPx());
        continue;
      }
      Centerline line = claim.line().get().resampled(2 * Centerline.POINTS);
      double step = line.length() / (line.size() - 1);
      for (int i = 0; i < line.size(); i++) {
        stamp(
            explained,
            maps.grid(),
            line.x(i),
            line.y(i),
            Math.min(radius, 0.5 * radius + step * Math.min(i, line.size() - 1 - i)));
      }
    }
    return explained;
  }

  private static void stamp(
      Bitmap set, PixelGrid grid, double frameX, double frameY, double radiusPx) {
    double centreX = grid.column(frameX);
    double centreY = grid.row(frameY);
    double radius = radiusPx / grid.stepPx();
    for (int y = (int) Math.max(0, centreY - radius);
        y <= Math.min(set.height() - 1, centreY + radius);
        y++) {
      for (int x = (int) Math.max(0, centreX - radius);
          x <= Math.min(set.width() - 1, centreX + radius);
          x++) {
        if ((x - centreX) * (x - centreX) + (y - centreY) * (y - centreY) <= radius * radius) {
          set.bits()[y * set.width() + x] = 1;
        }
      }
    }
  }
}
