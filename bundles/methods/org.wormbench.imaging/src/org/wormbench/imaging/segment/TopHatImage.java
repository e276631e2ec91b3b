package org.wormbench.imaging.segment;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.PixelGrid;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;

/**
 * How far each pixel stands out from the plate around it, by a top-hat transform. Anything much
 * wider than a worm counts as plate, which is what removes vignetting and the edges of a lawn.
 *
 * @param image the binned window, signed so that the worm is bright
 * @param height the image less the plate, in grey levels
 * @param noise the robust standard deviation of the height
 * @param factor the frame's pixels along the side of each pixel here
 */
public record TopHatImage(Plane image, Plane height, double noise, Box window, int factor) {
  /** A worm wound into a ball is under four widths across. */
  private static final double PLATE_WIDTHS = 4;

  private static final int CELL = 4;

  /** The top-hat image for worms of about a given width, in the frame's pixels. */
  public static TopHatImage of(
      Frame frame, Box window, int factor, int polarity, double wormWidthPx) {
    return of(frame, window, factor, polarity, wormWidthPx, Cv::open);
  }

  /** The same for a whole frame at a fine scale, where the plate is found on a coarser grid. */
  public static TopHatImage ofWhole(Frame frame, int factor, int polarity, double wormWidthPx) {
    return of(frame, Plane.whole(frame), factor, polarity, wormWidthPx, TopHatImage::openOnGrid);
  }

  /**
   * An opening by those squares alone that lie on a grid. It is grown by a cell, or else the steps
   * of the grid would stand out along the rim of a plate.
   */
  private static Plane openOnGrid(Plane image, int side) {
    int cells = (image.width() + CELL - 1) / CELL;
    Plane least = new Plane(cells, (image.height() + CELL - 1) / CELL);
    float[] values = image.values();
    float[] line = new float[image.width()];
    float[] coarse = least.values();
    float[] row = new float[cells * CELL];
    for (int cell = 0; cell < least.height(); cell++) {
      Arrays.fill(row, Float.MAX_VALUE);
      for (int y = cell * CELL; y < Math.min(image.height(), (cell + 1) * CELL); y++) {
        System.arraycopy(values, y * image.width(), line, 0, line.length);
        for (int x = 0; x < line.length; x++) {
          row[x] = Math.min(row[x], line[x]);
        }
      }
      for (int x = 0; x < cells; x++) {
        coarse[cell * cells + x] =
            Math.min(
                Math.min(row[CELL * x], row[CELL * x + 1]),
                Math.min(row[CELL * x + 2], row[CELL * x + 3]));
      }
    }
    coarse = Cv.dilate(Cv.open(least, side / CELL | 1), 3).values();
    float[] plate = new float[values.length];
    for (int y = 0; y < image.height(); y++) {
      int at = y * image.width();
      if (y % CELL > 0) {
        System.arraycopy(plate, at - image.width(), plate, at, image.width());
        continue;
      }
      for (int x = 0; x < image.width(); x++) {
        plate[at + x] = coarse[y / CELL * cells + x / CELL];
      }
    }
    return new Plane(image.width(), image.height(), plate);
  }

  private static TopHatImage of(
      Frame frame,
      Box window,
      int factor,
      int polarity,
      double wormWidthPx,
      BiFunction<Plane, Integer, Plane> opening) {
    double width = wormWidthPx / factor;
    Plane image = Cv.blur(Plane.binned(frame, window, factor), Math.max(0.6, width / 10));
    float[] values = image.values();
    for (int i = 0; i < values.length; i++) {
      values[i] *= polarity;
    }
    Plane height = opening.apply(image, (int) (PLATE_WIDTHS * width) | 1);
    float[] heights = height.values();
    for (int i = 0; i < heights.length; i++) {
      heights[i] = values[i] - heights[i];
    }
    // An opening runs along the troughs of the noise, so the plate itself has some height. Lower
    // quantiles measure it, because a worm may fill half of a tight crop.
    double[] sample = Quantiles.sample(heights);
    float level = (float) Quantiles.ranked(sample, sample.length * 2 / 5);
    double lower = Quantiles.ranked(sample, sample.length / 10);
    for (int i = 0; i < heights.length; i++) {
      heights[i] -= level;
    }
    return new TopHatImage(image, height, level - lower, window, factor);
  }

  /** A box of this image, in the frame's pixels. */
  public Box toFrame(Box box) {
    return new Box(
        window.x() + box.x() * factor,
        window.y() + box.y() * factor,
        box.width() * factor,
        box.height() * factor);
  }

  /** Where its pixels lie in the frame. */
  public PixelGrid grid() {
    return PixelGrid.binned(window, factor);
  }
}
