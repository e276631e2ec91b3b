package org.wormbench.tracking.centroid;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import org.wormbench.tracking.link.PointGrid;
import org.wormbench.tracking.result.HeadCount;

/** Counts the worms in clumps by their area, and follows each count for as long as it holds. */
final class BlobCounter {
  /** Hysteresis: a count holds until the area is this many worms away from it. */
  private static final double SLACK = 0.75;

  private final double lengthPx;
  private final List<HeadCount> counts = new ArrayList<>();
  private List<Integer> rows = List.of();
  private List<Point2D> places = List.of();

  BlobCounter(double lengthPx) {
    this.lengthPx = lengthPx;
  }

  void add(int frame, List<CentroidBlob> blobs) {
    PointGrid earlier = new PointGrid(places, lengthPx);
    List<CentroidBlob> clumps = blobs.stream().filter(CentroidBlob::isClump).toList();
    List<Integer> next = new ArrayList<>();
    for (CentroidBlob clump : clumps) {
      Point2D at = clump.centre();
      int row =
          earlier.near(at.getX(), at.getY(), lengthPx / 2).stream()
              .map(rows::get)
              .filter(
                  own ->
                      counts.get(own).lastFrame() == frame - 1
                          && Math.abs(counts.get(own).worms() - clump.worms()) < SLACK)
              .findFirst()
              .orElse(counts.size());
      if (row < counts.size()) {
        counts.set(row, counts.get(row).extendedTo(at));
      } else {
        counts.add(
            new HeadCount(
                frame, frame, at.getX(), at.getY(), (int) Math.round(clump.worms()), false));
      }
      next.add(row);
    }
    rows = next;
    places = clumps.stream().map(CentroidBlob::centre).toList();
  }

  List<HeadCount> counts() {
    return counts;
  }
}
