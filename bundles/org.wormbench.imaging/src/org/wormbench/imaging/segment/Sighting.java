package org.wormbench.imaging.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wormbench.api.geometry.Box;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;

/**
 * A blob in a sample frame that may be the worm. Sizes are in the frame's pixels.
 *
 * @param score how much it looks like a worm, comparable across scales and polarities
 * @param stillness the share of its contrast that is there in nearly every other sample too
 */
record Sighting(
    Box box, double widthPx, double areaPx, double contrast, double score, double stillness) {
  /** Each scale looks for blobs of these widths; the next, half as fine, takes over above. */
  static final double MAX_WIDTH = 8.5;

  private static final double MIN_WIDTH = 3.5;

  /** A worm must stand this many standard deviations above the texture of the plate. */
  private static final double MIN_SIGNAL = 6;

  private static final double MIN_CONTRAST_LEVELS = 3;
  private static final int BLOBS_A_THRESHOLD = 12;

  /** The worm-like blobs in one of several reliefs, which show samples at the same scale. */
  static List<Sighting> in(Relief relief, List<Relief> all) {
    Plane height = relief.height();
    double peak = 0;
    for (float value : height.values()) {
      peak = value > peak ? value : peak;
    }
    double floor = Math.max(MIN_CONTRAST_LEVELS, MIN_SIGNAL * relief.noise());
    List<Sighting> sightings = new ArrayList<>();
    for (double threshold = peak / 2;
        threshold > Math.max(0.35 * floor, peak / 40);
        threshold *= 0.65) {
      List<Blob> pieces = Blob.find(height, threshold);
      List<Blob> blobs = Gaps.bridge(pieces, height, 0);
      for (Blob blob : blobs.subList(0, Math.min(blobs.size(), BLOBS_A_THRESHOLD))) {
        // Only a threshold between a quarter and a half of its height gives a blob's true outline.
        boolean outlined = threshold > 0.25 * blob.level() && threshold < 0.6 * blob.level();
        boolean inScale =
            blob.width() <= MAX_WIDTH && (blob.width() >= MIN_WIDTH || relief.factor() == 1);
        if (outlined && inScale && blob.level() > floor && shapeScore(blob) > 0) {
          sightings.add(judge(blob, blobs, relief, all));
        }
      }
    }
    return sightings;
  }

  private static Sighting judge(Blob blob, List<Blob> neighbours, Relief relief, List<Relief> all) {
    double contrast = Math.min(blob.level(), contrastToSurroundings(blob, relief.image()));
    double stillness = stillness(blob, relief, all);
    double area = (double) blob.area() * relief.factor() * relief.factor();
    // Contrast counts for more than size: tracks and the rim of a lawn are large but faint.
    double score =
        Math.pow(area, 0.75)
            * Math.max(0, contrast)
            * shapeScore(blob)
            * placeScore(blob, relief.height())
            * solidity(blob, relief.height())
            * (1.03 - stillness)
            / Math.pow(1 + lookalikesBeside(blob, neighbours), 2);
    return new Sighting(
        relief.toFrame(blob.box()),
        blob.width() * relief.factor(),
        area,
        contrast,
        score,
        stillness);
  }

  private static double shapeScore(Blob blob) {
    double elongation = blob.elongation();
    return elongation < 7
        ? Math.max(0, (elongation - 3) / 4)
        : Math.min(1, Math.pow(22 / elongation, 3));
  }

  /** The gap between two bends of a worm is a ridge too, but no different from the plate. */
  private static double contrastToSurroundings(Blob blob, Plane image) {
    Box around = blob.box().grown((int) (5 * blob.width())).clipped(image.width(), image.height());
    float[] surroundings = new float[around.width() * around.height()];
    for (int y = 0; y < around.height(); y++) {
      int from = (around.y() + y) * image.width() + around.x();
      System.arraycopy(image.values(), from, surroundings, y * around.width(), around.width());
    }
    double[] inside = Arrays.stream(blob.pixels()).mapToDouble(i -> image.values()[i]).toArray();
    return Quantiles.of(inside, 0.75) - Quantiles.median(Quantiles.sample(surroundings));
  }

  /** Text, scale bars and the rim of the plate lie at the edge of the frame. */
  private static double placeScore(Blob blob, Plane plane) {
    Box box = blob.box();
    double x = (box.x() + box.width() / 2.0) / plane.width();
    double y = (box.y() + box.height() / 2.0) / plane.height();
    double inset = Math.min(Math.min(x, 1 - x), Math.min(y, 1 - y));
    Box around = box.grown(1);
    boolean touches = !around.equals(around.clipped(plane.width(), plane.height()));
    return Math.min(1, 0.15 + 6 * inset) * (touches ? 0.3 : 1);
  }

  /** A body is evenly filled, whereas a track or blurred text comes and goes along its length. */
  private static double solidity(Blob blob, Plane height) {
    double mean =
        Arrays.stream(blob.pixels()).mapToDouble(i -> height.values()[i]).average().orElseThrow();
    return Math.min(1, mean / (0.75 * blob.level()));
  }

  private static double stillness(Blob blob, Relief relief, List<Relief> all) {
    double own = sum(blob, relief);
    double[] shares =
        all.stream()
            .filter(other -> other != relief && other.window().equals(relief.window()))
            .mapToDouble(other -> sum(blob, other) / own)
            .toArray();
    return shares.length < 2 ? 0 : Math.max(0, Math.min(1, Quantiles.of(shares, 0.25)));
  }

  private static double sum(Blob blob, Relief relief) {
    return Arrays.stream(blob.pixels()).mapToDouble(i -> relief.height().values()[i]).sum();
  }

  /** Letters, and the grains of a textured plate, come in crowds. */
  private static long lookalikesBeside(Blob blob, List<Blob> blobs) {
    double reach = Math.min(blob.box().width(), blob.box().height());
    return blobs.stream()
        .filter(other -> other != blob && other.area() > 0.3 * blob.area())
        .filter(other -> other.level() > 0.7 * blob.level() && blob.isNear(other, reach))
        .count();
  }
}
