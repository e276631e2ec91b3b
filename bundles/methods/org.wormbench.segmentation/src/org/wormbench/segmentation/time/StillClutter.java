package org.wormbench.segmentation.time;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.PixelGrid;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.RaisedPixels;
import org.wormbench.imaging.Shift;
import org.wormbench.imaging.segment.TopHatImage;

/**
 * The contrast of all that stays put and is no worm: rims, walls, dirt, lettering and old tracks.
 * It is the top-hat image that nearly all registered frames have, less the worms that rest.
 *
 * @param height in grey levels; empty if the plate is clean, or nothing is known of it
 * @param grid where its pixels lie in the frame at hand
 * @param known the part of that frame which all registered frames show, if a knock has taken the
 *     rest out of some
 * @param cells the squares of the heights that have any
 */
public record StillClutter(
    Optional<Plane> height, PixelGrid grid, Optional<Box> known, Bitmap cells) {
  /** No clutter. */
  public static final StillClutter NONE =
      new StillClutter(
          Optional.empty(), new PixelGrid(0, 0, 1, 1), Optional.empty(), new Bitmap(0, 0));

  private static final int CELL = 16;

  /** Clutter is taken away this generously, as the light may be brighter than it mostly is. */
  private static final float MARGIN = 1.25f;

  /**
   * Estimates it from registered frames.
   *
   * @param topHat makes a frame's top-hat image, binned by {@code binning}
   * @param least the contrast under which clutter does no harm
   * @param resting by binned pixel, where worms rest
   */
  public static StillClutter of(
      RegisteredFrames samples,
      Function<Frame, Plane> topHat,
      int binning,
      double least,
      IntPredicate resting) {
    Plane still = samples.ranked(topHat, binning, samples.frames().size() > 5 ? 1 : 0);
    float[] values = still.values();
    boolean any = false;
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] < least || resting.test(i) ? 0 : values[i];
      any |= values[i] > 0;
    }
    if (!any) {
      return NONE;
    }
    // Registration, and a rim that trembles, are good to about a pixel.
    float[] spread = Cv.dilate(still, 3).values();
    for (int i = 0; i < values.length; i++) {
      if (spread[i] > 0) {
        values[i] = Math.max(MARGIN * values[i], 0.4f * spread[i]);
      }
    }
    return new StillClutter(
        Optional.of(still),
        new PixelGrid(0, 0, binning, still.width()),
        samples.commonView(),
        cellsOf(still));
  }

  /** The same for a frame in which the plate has moved. */
  public StillClutter shiftedBy(Shift moved) {
    return new StillClutter(height, grid.shiftedBy(moved), known.map(moved::appliedTo), cells);
  }

  /**
   * Itself, or none if it is not near a box of the frame. Most worms lie on a clean part of the
   * plate.
   */
  public StillClutter within(Box box) {
    int top = cell(grid.row(box.y()) - 1, cells.height());
    int left = cell(grid.column(box.x()) - 1, cells.width());
    for (int y = cell(grid.row(box.y() + box.height()) + 1, cells.height()); y >= top; y--) {
      for (int x = cell(grid.column(box.x() + box.width()) + 1, cells.width()); x >= left; x--) {
        if (cells.has(x, y)) {
          return this;
        }
      }
    }
    return NONE;
  }

  private static int cell(double place, int count) {
    return Math.max(0, Math.min(count - 1, (int) place / CELL));
  }

  /** Its contrast at a place in the frame. */
  public double at(double x, double y) {
    return height.isEmpty() ? 0 : grid.sample(height.get(), x, y);
  }

  /** Whether a box of the frame may hold clutter that is not known. */
  public boolean isUnknownIn(Box box) {
    return known.filter(part -> !part.encloses(box)).isPresent();
  }

  /** Whether a notable part of a box of the frame has any. */
  public boolean touches(Box box) {
    int samples = 20;
    return IntStream.range(0, samples * samples)
            .filter(
                i ->
                    at(
                            box.x() + i % samples * box.width() / (double) samples,
                            box.y() + Math.floorDiv(i, samples) * box.height() / (double) samples)
                        > 0)
            .count()
        > samples;
  }

  /** Paints it over in a binned window of a frame, whose worms have some polarity. */
  public void erase(Plane image, PixelGrid pixels, int polarity) {
    for (int i = 0; height.isPresent() && i < image.values().length; i++) {
      image.values()[i] -= (float) (polarity / MARGIN * at(pixels.frameX(i), pixels.frameY(i)));
    }
  }

  /** A top-hat image's heights without it. Only those over a floor are changed. */
  public Plane removedFrom(TopHatImage topHat, double floor) {
    Plane all = topHat.height();
    if (height.isEmpty()) {
      return all;
    }
    float[] values = all.values().clone();
    PixelGrid pixels = topHat.grid();
    for (int i = 0; i < values.length; i++) {
      if (values[i] > floor) {
        values[i] -= (float) at(pixels.frameX(i), pixels.frameY(i));
      }
    }
    return new Plane(all.width(), all.height(), values);
  }

  /** The pixels of a top-hat image that still exceed their threshold without it. */
  public RaisedPixels removedFrom(RaisedPixels raised, PixelGrid pixels, double threshold) {
    if (height.isEmpty()) {
      return raised;
    }
    float[] own = height.get().values();
    return raised.lowered(
        pixels.equals(grid)
            ? pixel -> own[pixel]
            : pixel -> at(pixels.frameX(pixel), pixels.frameY(pixel)),
        threshold);
  }

  /** Its heights at the pixels of a frame of some size that is binned more coarsely. */
  public StillClutter sampled(Box frame, int binning) {
    PixelGrid coarse = PixelGrid.binned(frame, binning);
    if (height.isEmpty() || coarse.equals(grid)) {
      return this;
    }
    Plane sampled = new Plane(coarse.columns(), (frame.height() + binning - 1) / binning);
    for (int i = 0; i < sampled.values().length; i++) {
      sampled.values()[i] = (float) at(coarse.frameX(i), coarse.frameY(i));
    }
    return new StillClutter(Optional.of(sampled), coarse, known, cellsOf(sampled));
  }

  private static Bitmap cellsOf(Plane heights) {
    Bitmap cells = new Bitmap(heights.width() / CELL + 1, heights.height() / CELL + 1);
    for (int pixel : RaisedPixels.of(heights, 0).pixels()) {
      cells
              .bits()[
              pixel / heights.width() / CELL * cells.width() + pixel % heights.width() / CELL] =
          1;
    }
    return cells;
  }
}
