package org.wormbench.segmentation.looks;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.ConnectedComponents;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;

/**
 * Removes a worm's trail from the network's maps: a faint or hollow continuation without a tip. The
 * network tends to follow a tail into its groove, which by itself looks like a hollow worm.
 */
final class TrailFilter {
  /** A place is faint if its solidity is under this share of its worm's, */
  private static final double FAINT = 0.45;

  /** and its midline's contrast is under this share of the worm's. */
  private static final double PALE = 0.62;

  /** A faint part with less of that contrast than this is no body, whatever else speaks for it. */
  private static final double EMPTY = 0.12;

  /** A worm is solid if its solidity is this share of the contrast of its darkest parts. */
  private static final double SOLID = 0.6;

  /** The probability of a tip that shows a faint part to be a body's end, or another worm. */
  private static final double TIP = 0.27;

  private static final int LEAST_PIECE_PX = 20;
  private static final float LEAST_BODY = 0.1f;
  private static final float ON_MIDLINE = 0.4f;
  private static final int PLATE_PX = 15;
  private static final double ALONG_PX = 1.4;

  private final float[] body;
  private final float[] midline;
  private final float[] tip;
  private final int stride;
  private final float[] contrast;

  /**
   * The contrast of the midline near each pixel. In an object, it becomes a share of its worm's.
   */
  private final float[] middle;

  private final float[] flanks;
  private final Bitmap faint;
  private final Bitmap solid;

  private TrailFilter(WormMaps maps) {
    body = maps.body().values();
    midline = maps.midline().values();
    tip = maps.tip().values();
    stride = maps.image().width();
    contrast = contrast(maps);
    middle = localMean(contrast, i -> midline[i] * midline[i] * midline[i], stride);
    flanks = localMean(contrast, i -> body[i] * body[i] * Math.max(0, 0.6 - midline[i]), stride);
    faint = new Bitmap(stride, maps.image().height());
    solid = new Bitmap(stride, faint.height());
  }

  static void apply(WormMaps maps) {
    List<int[]> objects =
        Arrays.stream(Cv.components(maps.body().above(LEAST_BODY), 8).pixels())
            .filter(object -> object.length > LEAST_PIECE_PX)
            .toList();
    if (!objects.isEmpty()) {
      TrailFilter filter = new TrailFilter(maps);
      objects.forEach(filter::divide);
      filter.clear();
    }
  }

  /** The midline's contrast, less twice any amount by which the flanks exceed it. */
  private double solidity(int pixel) {
    return middle[pixel] + 2 * Math.min(0, 0.9 * middle[pixel] - flanks[pixel]);
  }

  /** Divides an object into its solid and its faint pixels, unless it is hollow throughout. */
  private void divide(int[] object) {
    double own =
        Quantiles.of(
            Arrays.stream(object)
                .filter(i -> midline[i] > ON_MIDLINE)
                .mapToDouble(this::solidity)
                .toArray(),
            0.85);
    if (own > 0
        && own
            > SOLID
                * Quantiles.of(
                    Arrays.stream(object).mapToDouble(i -> contrast[i]).toArray(), 0.9)) {
      for (int i : object) {
        faint.bits()[i] = (byte) (solidity(i) < FAINT * own && middle[i] < PALE * own ? 1 : 0);
        solid.bits()[i] = (byte) (faint.bits()[i] == 0 && midline[i] > ON_MIDLINE / 2 ? 1 : 0);
        middle[i] /= (float) own;
      }
    }
  }

  private void clear() {
    ConnectedComponents pieces = Cv.components(solid, 8);
    int[][] piecePixels = pieces.pixels();
    for (int[] part : Cv.components(faint, 8).pixels()) {
      double[] along =
          Arrays.stream(part)
              .filter(i -> midline[i] > ON_MIDLINE)
              .mapToDouble(i -> middle[i])
              .toArray();
      if (along.length < 2) {
        continue;
      }
      int[] around =
          Arrays.stream(part)
              .flatMap(i -> IntStream.of(i, i - 1, i + 1, i - stride, i + stride))
              .filter(i -> i >= 0 && i < body.length)
              .distinct()
              .toArray();
      // A short faint stretch between two pieces is a pale neck.
      IntPredicate isLargePiece =
          label ->
              label > 0
                  && piecePixels[label - 1].length > Math.max(LEAST_PIECE_PX, part.length) / 2;
      long joined =
          Arrays.stream(around)
              .map(i -> pieces.labels()[i])
              .distinct()
              .filter(isLargePiece)
              .count();
      boolean ends = Arrays.stream(around).anyMatch(i -> tip[i] > TIP);
      if ((joined < 2 || along.length > LEAST_PIECE_PX)
          && (!ends || Quantiles.median(along) < EMPTY)) {
        for (int i : part) {
          body[i] = 0;
          midline[i] = 0;
        }
      }
    }
  }

  private static float[] localMean(float[] values, IntToDoubleFunction weight, int stride) {
    Plane weights = new Plane(stride, values.length / stride);
    Plane weighted = new Plane(stride, weights.height());
    for (int i = 0; i < values.length; i++) {
      weights.values()[i] = (float) weight.applyAsDouble(i) + 1e-5f;
      weighted.values()[i] = weights.values()[i] * values[i];
    }
    float[] means = Cv.blur(weighted, ALONG_PX).values();
    float[] counts = Cv.blur(weights, ALONG_PX).values();
    for (int i = 0; i < means.length; i++) {
      means[i] /= counts[i];
    }
    return means;
  }

  /** Each pixel less the mean of the plate around it. */
  private static float[] contrast(WormMaps maps) {
    float[] values = maps.image().values();
    Plane weights = new Plane(maps.image().width(), maps.image().height());
    Plane weighted = new Plane(weights.width(), weights.height());
    for (int i = 0; i < values.length; i++) {
      weights.values()[i] = maps.body().values()[i] < LEAST_BODY ? 1 : 0.002f;
      weighted.values()[i] = weights.values()[i] * values[i];
    }
    float[] contrast = Cv.boxMean(weighted, PLATE_PX).values();
    float[] counts = Cv.boxMean(weights, PLATE_PX).values();
    for (int i = 0; i < values.length; i++) {
      contrast[i] = maps.polarity() * (values[i] - contrast[i] / counts[i]);
    }
    return contrast;
  }
}
