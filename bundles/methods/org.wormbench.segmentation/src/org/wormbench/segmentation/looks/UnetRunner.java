package org.wormbench.segmentation.looks;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.network.Extent;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.network.Model;

/**
 * Runs a {@link UnetModel} on a window of any size, in overlapping tiles. Any thread may use it.
 */
public final class UnetRunner {
  /** The mean thickness of a worm at which the network answers best, in its own pixels. */
  private static final double BEST_WIDTH_PX = 4.4;

  private static final int TILE_PX = 336;
  private static final int OVERLAP_PX = 24;
  private static final double LEAST_CONTRAST_LEVELS = 2;

  private final DnnPredictor predictor;

  /** Holds the built-in network, which is read at its first use. */
  private static final class BuiltIn {
    private static final UnetRunner NETWORK = new UnetRunner(UnetModel.builtIn());
  }

  /** With any model. */
  public UnetRunner(Model model) {
    predictor = new DnnPredictor(model);
  }

  /** With the model that ships with Wormbench. */
  public static UnetRunner builtIn() {
    return BuiltIn.NETWORK;
  }

  /** The binning at which worms of some mean thickness are best looked for. */
  public static int binningFor(double widthPx) {
    return (int) Math.max(1, Math.round(widthPx / BEST_WIDTH_PX));
  }

  /**
   * Runs the network on a window of a frame.
   *
   * @param polarity 1 to look for bright worms, -1 for dark ones
   * @param contrast that of a typical worm, in grey levels; if it is not known, each tile's
   *     strongest features are taken to have it
   */
  public WormMaps look(
      Frame frame, Box window, int binning, int polarity, OptionalDouble contrast) {
    return look(Plane.binned(frame, window, binning), window, binning, polarity, contrast);
  }

  /** The same for a window that is binned already. */
  public WormMaps look(
      Plane image, Box window, int binning, int polarity, OptionalDouble contrast) {
    WormMaps maps = WormMaps.blank(image, window, binning, polarity);
    List<Box> tiles = tiles(image.width(), image.height());
    if (tiles.size() == 1) {
      fill(maps, tiles.get(0), tiles.get(0), contrast);
    } else {
      tiles.parallelStream().forEach(tile -> fillWhereMarked(maps, tile, contrast));
    }
    TrailFilter.apply(maps);
    maps.closeGaps();
    return maps;
  }

  /**
   * What fades out past its area would seem to end there as a worm does, so it gets the whole tile.
   */
  private void fillWhereMarked(WormMaps maps, Box tile, OptionalDouble contrast) {
    List<Box> areas =
        contrast.isEmpty()
            ? List.of(tile)
            : MarkedAreas.in(
                maps.image(), tile, OVERLAP_PX, maps.polarity() * contrast.getAsDouble());
    areas.forEach(area -> fill(maps, area, tile, contrast));
    if (areas.stream().anyMatch(area -> MarkedAreas.cuts(area, tile, maps.body()))) {
      fill(maps, tile, tile, contrast);
    }
  }

  private static List<Box> tiles(int width, int height) {
    int across = (width + TILE_PX - 1) / TILE_PX;
    int down = (height + TILE_PX - 1) / TILE_PX;
    return IntStream.range(0, across * down)
        .mapToObj(
            i -> {
              int left = i % across * width / across;
              int top = i / across * height / down;
              return new Box(
                  left,
                  top,
                  (i % across + 1) * width / across - left,
                  (i / across + 1) * height / down - top);
            })
        .toList();
  }

  /** An area of a tile lies on the tile's grid of strides, on which the answers depend a little. */
  private void fill(WormMaps maps, Box area, Box tile, OptionalDouble contrast) {
    Box whole = tile.grown(OVERLAP_PX).clipped(maps.image().width(), maps.image().height());
    Box around = area.grown(OVERLAP_PX).clipped(maps.image().width(), maps.image().height());
    Box seen =
        around.union(
            new Box(
                around.x() - (around.x() - whole.x()) % UnetModel.STRIDE,
                around.y() - (around.y() - whole.y()) % UnetModel.STRIDE,
                1,
                1));
    Plane padded = padded(maps.image(), seen);
    Extent extent = new Extent(UnetModel.INPUT_CHANNELS, padded.height(), padded.width());
    float[] input =
        UnetModel.input(
            padded,
            maps.polarity()
                * Math.max(
                    LEAST_CONTRAST_LEVELS,
                    contrast.orElseGet(() -> strongFeatures(padded, maps.polarity()))));
    float[] logits = predictor.predict(extent, input);
    List<Plane> planes = List.of(maps.body(), maps.midline(), maps.tip());
    for (int map = 0; map < planes.size(); map++) {
      float[] values = planes.get(map).values();
      for (int y = area.y(); y < area.y() + area.height(); y++) {
        for (int x = area.x(); x < area.x() + area.width(); x++) {
          float logit =
              logits[
                  UnetModel.outputIndex(
                      map, x - seen.x(), y - seen.y(), padded.width(), padded.height())];
          values[y * maps.image().width() + x] =
              logit < -5 ? 0 : (float) (1 / (1 + Math.exp(-logit)));
        }
      }
    }
  }

  /** A part of an image, with its last row and column repeated up to the network's stride. */
  private static Plane padded(Plane image, Box part) {
    IntUnaryOperator rounded =
        side -> (side + UnetModel.STRIDE - 1) / UnetModel.STRIDE * UnetModel.STRIDE;
    Plane padded = new Plane(rounded.applyAsInt(part.width()), rounded.applyAsInt(part.height()));
    for (int y = 0; y < padded.height(); y++) {
      int from = (part.y() + Math.min(y, part.height() - 1)) * image.width() + part.x();
      int to = y * padded.width();
      System.arraycopy(image.values(), from, padded.values(), to, part.width());
      Arrays.fill(
          padded.values(),
          to + part.width(),
          to + padded.width(),
          image.values()[from + part.width() - 1]);
    }
    return padded;
  }

  /** Between the contrast that one pixel in a hundred reaches, and that of a small worm's area. */
  private static double strongFeatures(Plane image, int polarity) {
    float[] mean = Cv.boxMean(image, 21).values();
    double[] apart = new double[mean.length / 3];
    Arrays.setAll(apart, i -> Math.max(0, polarity * (image.values()[3 * i] - mean[3 * i])));
    double common = Quantiles.ranked(apart, apart.length * 99 / 100);
    double rare = Quantiles.ranked(apart, Math.max(0, apart.length - 12));
    return 1.3 * Math.sqrt(Math.max(common, rare / 9) * rare);
  }
}
