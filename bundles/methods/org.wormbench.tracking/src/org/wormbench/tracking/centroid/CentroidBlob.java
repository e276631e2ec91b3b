package org.wormbench.tracking.centroid;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;

/** An object's centre of mass, and its area as a multiple of a typical worm's. */
record CentroidBlob(Point2D centre, double worms) {
  /** An object that is this many times a worm's area is a clump. */
  private static final double CLUMP = 1.65;

  /** A clump is thinned to this share of its pixels at a time, and so many times. */
  private static final double THINNING = 0.72;

  private static final int THINNINGS = 3;

  /** A piece with less of a worm's area is only the end of one. */
  private static final double LEAST_PIECE = 0.4;

  /**
   * A mask as one blob, or as several if it is of worms that touch by their pale ends or sides.
   * Those come apart when only the pixels with most contrast are kept.
   *
   * @param areaPx that of a typical worm
   */
  static List<CentroidBlob> of(WormMask mask, Frame frame, double areaPx) {
    Box box = mask.bounds().grown(2).clipped(frame.width(), frame.height());
    IntPredicate isWorm =
        i -> mask.at(box.x() + i % box.width(), box.y() + i / box.width()) == WormMask.Kind.WORM;
    int[] pixels = IntStream.range(0, box.width() * box.height()).filter(isWorm).toArray();
    float[] levels = Plane.binned(frame, box, 1).values();
    double difference =
        Arrays.stream(pixels).mapToDouble(i -> levels[i]).average().orElse(0)
            - IntStream.range(0, levels.length).mapToDouble(i -> levels[i]).average().orElse(0);
    double polarity = Math.signum(difference);
    return pixels.length == 0
        ? List.of()
        : pieces(pixels, box, i -> polarity * levels[i], areaPx, THINNINGS);
  }

  private static List<CentroidBlob> pieces(
      int[] pixels, Box box, IntToDoubleFunction contrast, double areaPx, int thinnings) {
    Point2D.Float centroid =
        new Point2D.Float(
            (float)
                (box.x() + Arrays.stream(pixels).map(i -> i % box.width()).average().orElseThrow()),
            (float)
                (box.y()
                    + Arrays.stream(pixels).map(i -> i / box.width()).average().orElseThrow()));
    CentroidBlob whole = new CentroidBlob(centroid, pixels.length / areaPx);
    if (!whole.isClump() || thinnings == 0) {
      return List.of(whole);
    }
    double least =
        Quantiles.of(Arrays.stream(pixels).mapToDouble(contrast).toArray(), 1 - THINNING);
    Bitmap kept = new Bitmap(box.width(), box.height());
    Arrays.stream(pixels)
        .filter(i -> contrast.applyAsDouble(i) >= least)
        .forEach(i -> kept.bits()[i] = 1);
    double thinnedArea = areaPx * kept.count() / pixels.length;
    List<CentroidBlob> pieces =
        Arrays.stream(Cv.components(kept, 8).pixels())
            .filter(piece -> piece.length > LEAST_PIECE * thinnedArea)
            .flatMap(piece -> pieces(piece, box, contrast, thinnedArea, thinnings - 1).stream())
            .toList();
    return pieces.size() > 1 ? pieces : List.of(whole);
  }

  boolean isClump() {
    return worms > CLUMP;
  }
}
