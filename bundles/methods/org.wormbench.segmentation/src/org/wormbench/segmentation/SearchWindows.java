package org.wormbench.segmentation;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.segment.Blob;
import org.wormbench.imaging.segment.TopHatImage;

/**
 * Bounds the cost of looking for small worms in a large frame. The network is shown only the tiles
 * in which a top-hat transform finds the strongest ridges of a worm's size.
 */
final class SearchWindows {
  /** A frame with up to this many binned pixels is shown whole. */
  private static final double WHOLE_FRAME_PIXELS = 7e5;

  private static final int TILES = 3;

  /** A tile's side, and its overlap with each neighbour, in binned pixels. */
  private static final int TILE_PX = 256;

  private static final int OVERLAP_PX = 40;

  /** The sizes of the ridges that count, in binned pixels. */
  private static final double WIDTH_PX = 4;

  private static final int LEAST_AREA_PX = 20;
  private static final int MOST_SIDE_PX = 160;
  private static final double LEAST_ELONGATION = 3.5;
  private static final double NOISE_FACTOR = 4;
  private static final double LEAST_CONTRAST_LEVELS = 2;

  private SearchWindows() {}

  static boolean isShownWhole(Frame frame, int binning) {
    return (double) frame.width() * frame.height() <= WHOLE_FRAME_PIXELS * binning * binning;
  }

  /** The windows to search, in the frame's pixels. A large frame without a ridge has none. */
  static List<Box> of(Frame frame, int binning, int polarity) {
    if (isShownWhole(frame, binning)) {
      return List.of(Plane.whole(frame));
    }
    TopHatImage ridges = TopHatImage.ofWhole(frame, binning, polarity, WIDTH_PX * binning);
    double threshold = Math.max(LEAST_CONTRAST_LEVELS, NOISE_FACTOR * ridges.noise());
    Map<Box, Double> strengths = new LinkedHashMap<>();
    for (Blob blob : Blob.find(ridges.height(), threshold, LEAST_AREA_PX)) {
      if (blob.elongation() > LEAST_ELONGATION
          && Math.max(blob.box().width(), blob.box().height()) < MOST_SIDE_PX) {
        strengths.merge(tileOf(blob.box()), blob.level() * blob.level() * blob.area(), Double::sum);
      }
    }
    return strengths.keySet().stream()
        .sorted(Comparator.comparingDouble(tile -> -strengths.get(tile)))
        .limit(TILES)
        .map(tile -> ridges.toFrame(tile.grown(OVERLAP_PX)).clipped(frame.width(), frame.height()))
        .toList();
  }

  private static Box tileOf(Box ridge) {
    return new Box(
        (ridge.x() + ridge.width() / 2) / TILE_PX * TILE_PX,
        (ridge.y() + ridge.height() / 2) / TILE_PX * TILE_PX,
        TILE_PX,
        TILE_PX);
  }
}
