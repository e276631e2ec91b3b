package org.wormbench.segmentation;

import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.segment.Blob;
import org.wormbench.imaging.segment.TopHatImage;

/**
 * Gives a body back a head or a tail that lies beyond a fibre or a speck. Taking the clutter out of
 * a frame leaves a gap in the worm there.
 *
 * @param cleared the heights of {@code fine} without the clutter
 */
record CutOffEnds(WormType type, TopHatImage fine, Plane cleared, double threshold) {
  /** An end has at most this share of a worm's area. What is larger is outlined by itself. */
  private static final double MOST_AREA = 0.15;

  private static final int LEAST_AREA_PX = 3;

  /** It lies at most this many widths from the body. */
  private static final double GAP_WIDTHS = 2.2;

  /** The gap is filled to this many widths from the line across it. */
  private static final double BRIDGE_RADIUS = 0.35;

  /** Adds the ends to a body in the fine image, with the clutter that lies between. */
  void joinTo(Bitmap body) {
    int[] own = body.pixels();
    double most = MOST_AREA * type.areaPx() / (fine.factor() * fine.factor());
    for (Blob piece : Blob.find(cleared, threshold, LEAST_AREA_PX)) {
      if (piece.area() < most && Arrays.stream(piece.pixels()).allMatch(i -> body.bits()[i] == 0)) {
        shortestGap(own, piece.pixels())
            .filter(this::crossesClutter)
            .ifPresent(
                gap -> {
                  Arrays.stream(piece.pixels()).forEach(i -> body.bits()[i] = 1);
                  bridge(gap, body);
                });
      }
    }
  }

  private double widthPx() {
    return type.widthPx() / fine.factor();
  }

  private Optional<Line2D> shortestGap(int[] body, int[] piece) {
    int stride = cleared.width();
    double least = Math.pow(GAP_WIDTHS * widthPx(), 2);
    Optional<Line2D> gap = Optional.empty();
    for (int from : body) {
      for (int to : piece) {
        int across = to % stride - from % stride;
        int down = to / stride - from / stride;
        if (across * across + down * down < least) {
          least = across * across + down * down;
          gap =
              Optional.of(
                  new Line2D.Double(
                      from % stride,
                      Math.floorDiv(from, stride),
                      to % stride,
                      Math.floorDiv(to, stride)));
        }
      }
    }
    return gap;
  }

  /** Whether the gap stands out all along, and only the clutter's removal has made it. */
  private boolean crossesClutter(Line2D gap) {
    Centerline line =
        Centerline.of(
                2, i -> i == 0 ? gap.getX1() : gap.getX2(), i -> i == 0 ? gap.getY1() : gap.getY2())
            .resampled(9);
    return IntStream.range(0, line.size())
            .allMatch(i -> fine.height().sample(line.x(i), line.y(i)) > threshold)
        && cleared.sample(line.centreX(), line.centreY()) < threshold;
  }

  private void bridge(Line2D gap, Bitmap body) {
    double radius = Math.max(0.8, BRIDGE_RADIUS * widthPx());
    for (int i = 0; i < body.bits().length; i++) {
      if (fine.height().values()[i] > threshold
          && gap.ptSegDist(i % body.width(), Math.floorDiv(i, body.width())) <= radius) {
        body.bits()[i] = 1;
      }
    }
  }
}
