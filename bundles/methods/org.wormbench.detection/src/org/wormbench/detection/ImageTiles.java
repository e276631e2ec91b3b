package org.wormbench.detection;

import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.detection.rcnn.RcnnGraphs;
import org.wormbench.imaging.Plane;
import org.wormbench.signal.geometry.Bounds;

/** Covers a large image with tiles that overlap, so that nothing need be shrunk to fit. */
final class ImageTiles {
  private static final int MOST_SIDE = 768;

  /** An object up to this long lies whole in the tile that has its centre. */
  static final int WORM_OVERLAP = 192;

  /** The same for a pass that looks only for eggs. */
  static final int EGG_OVERLAP = 48;

  /** Sides are multiples of this, so that images of many sizes need few networks. */
  private static final int STEP = 4 * RcnnGraphs.GRID;

  /** Two tiles may disagree by this much on where a centre is. */
  private static final double SLACK = 4;

  /**
   * One tile.
   *
   * @param core where the centres of its own objects lie, in the image
   */
  record Tile(Box window, Bounds core) {
    /** Its part of an image. Beyond the image it is 0, as a bare plate is. */
    float[] cut(Plane image) {
      float[] values = new float[window.width() * window.height()];
      Box part = window.clipped(image.width(), image.height());
      for (int y = 0; y < part.height(); y++) {
        System.arraycopy(
            image.values(),
            (part.y() + y) * image.width() + part.x(),
            values,
            y * window.width(),
            part.width());
      }
      return values;
    }
  }

  private record Span(int start, int size, double coreStart, double coreEnd) {}

  private ImageTiles() {}

  static List<Tile> over(int width, int height, int overlap) {
    return spans(height, overlap).stream()
        .flatMap(down -> spans(width, overlap).stream().map(across -> tile(across, down)))
        .toList();
  }

  private static Tile tile(Span across, Span down) {
    return new Tile(
        new Box(across.start(), down.start(), across.size(), down.size()),
        new Bounds(across.coreStart(), down.coreStart(), across.coreEnd(), down.coreEnd())
            .grown(SLACK));
  }

  private static List<Span> spans(int length, int overlap) {
    int count = (int) Math.max(1, Math.ceil((length - overlap) / (double) (MOST_SIDE - overlap)));
    int size = STEP * (int) Math.ceil((length + (count - 1.0) * overlap) / count / STEP);
    double step = count == 1 ? 0 : (length - size) / (count - 1.0);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Span(
                    (int) Math.round(i * step),
                    size,
                    i == 0 ? 0 : (i - 0.5) * step + size / 2.0,
                    i == count - 1 ? length : (i + 0.5) * step + size / 2.0))
        .toList();
  }
}
