package org.wormbench.segmentation.looks;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;

/**
 * Finds the parts of an image in which anything stands out. The network would see no worm on the
 * bare plate between them.
 */
final class MarkedAreas {
  /** Something stands out if it has this share of a worm's contrast, after a blur of one pixel. */
  private static final double FAINTEST = 0.1;

  private static final int PLATE_PX = 41;
  private static final int CELL_PX = 8;

  private MarkedAreas() {}

  /**
   * Boxes around all that stands out in a tile; the tile itself where they would cost as much.
   *
   * @param margin what the network is shown around each box
   * @param contrast that of a typical worm; negative for a dark one
   */
  static List<Box> in(Plane image, Box tile, int margin, double contrast) {
    Box seen = tile.grown(margin).clipped(image.width(), image.height());
    Plane part = image.cropped(seen);
    float[] blurred = Cv.blur(part, 1).values();
    float[] plate = Cv.boxMean(part, PLATE_PX).values();
    Bitmap marked =
        new Bitmap((tile.width() + CELL_PX - 1) / CELL_PX, (tile.height() + CELL_PX - 1) / CELL_PX);
    float gain = (float) (1 / (FAINTEST * contrast));
    for (int y = 0; y < tile.height(); y++) {
      int at = (y + tile.y() - seen.y()) * seen.width() + tile.x() - seen.x();
      for (int x = 0; x < tile.width(); x++, at++) {
        if ((blurred[at] - plate[at]) * gain > 1) {
          marked.bits()[y / CELL_PX * marked.width() + x / CELL_PX] = 1;
        }
      }
    }
    List<Box> areas =
        Arrays.stream(Cv.components(Cv.dilate(marked, 3), 8).pixels())
            .map(cells -> Bitmap.bounds(cells, marked.width()))
            .map(
                cells ->
                    new Box(
                            cells.x() * CELL_PX,
                            cells.y() * CELL_PX,
                            cells.width() * CELL_PX,
                            cells.height() * CELL_PX)
                        .clipped(tile.width(), tile.height()))
            .map(box -> new Box(tile.x() + box.x(), tile.y() + box.y(), box.width(), box.height()))
            .toList();
    long cost = areas.stream().map(box -> box.grown(margin)).mapToLong(seen::overlap).sum();
    return cost < 0.8 * seen.overlap(seen) ? areas : List.of(tile);
  }

  /** Whether the network sees any body on an edge of an area that is not also its tile's. */
  static boolean cuts(Box area, Box tile, Plane body) {
    int right = area.x() + area.width() - 1;
    int bottom = area.y() + area.height() - 1;
    BiPredicate<Integer, Integer> seen = (x, y) -> body.at(x, y) > FAINTEST;
    return IntStream.rangeClosed(area.x(), right)
            .anyMatch(
                x ->
                    area.y() > tile.y() && seen.test(x, area.y())
                        || tile.contains(x, bottom + 1) && seen.test(x, bottom))
        || IntStream.rangeClosed(area.y(), bottom)
            .anyMatch(
                y ->
                    area.x() > tile.x() && seen.test(area.x(), y)
                        || tile.contains(right + 1, y) && seen.test(right, y));
  }
}
