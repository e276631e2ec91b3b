package org.wormbench.synthesis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.JDKRandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.geometry.Bounds;

/**
 * Divides a labelled cluster of a known number of eggs into single ones, by k-means on its dark
 * pixels.
 */
public final class EggClusters {
  private static final int MOST_EGGS = 8;
  private static final int ROUNDS = 20;

  private EggClusters() {}

  /**
   * A box for each egg; none if the parts are not shaped like eggs, as when the cluster is a larva.
   *
   * @param diagonalPx that of a single egg's box
   */
  public static List<Bounds> divide(Frame image, Bounds cluster, int count, double diagonalPx) {
    Box window = cluster.pixels().clipped(image.width(), image.height());
    if (count < 2 || count > MOST_EGGS || window.width() * window.height() < 4 * count) {
      return List.of();
    }
    float[] levels = Plane.binned(image, window, 1).values();
    double[] sample = Quantiles.sample(levels);
    double threshold = (Quantiles.of(sample, 0.05) + Quantiles.of(sample, 0.95)) / 2;
    List<DoublePoint> dark =
        IntStream.range(0, levels.length)
            .filter(i -> levels[i] < threshold)
            .mapToObj(
                i ->
                    new DoublePoint(
                        new double[] {
                          window.x() + i % window.width() + 0.5,
                          window.y() + Math.floorDiv(i, window.width()) + 0.5
                        }))
            .toList();
    if (dark.size() < count) {
      return List.of();
    }
    List<Optional<Bounds>> parts =
        new KMeansPlusPlusClusterer<DoublePoint>(
                count, ROUNDS, new EuclideanDistance(), new JDKRandomGenerator(1))
            .cluster(dark).stream().map(part -> egg(part.getPoints(), diagonalPx)).toList();
    return parts.stream().allMatch(Optional::isPresent)
        ? parts.stream().map(Optional::orElseThrow).toList()
        : List.of();
  }

  private static Optional<Bounds> egg(List<DoublePoint> pixels, double diagonalPx) {
    double[] xs = pixels.stream().mapToDouble(pixel -> pixel.getPoint()[0]).toArray();
    double[] ys = pixels.stream().mapToDouble(pixel -> pixel.getPoint()[1]).toArray();
    // A solid ellipse is four standard deviations across.
    double width = 4 * Math.sqrt(StatUtils.variance(xs));
    double height = 4 * Math.sqrt(StatUtils.variance(ys));
    double size = Math.hypot(width, height) / diagonalPx;
    boolean solid = pixels.size() > 0.25 * (width * width + height * height);
    return Optional.of(
            Bounds.around(StatUtils.mean(xs), StatUtils.mean(ys), width / size, height / size))
        .filter(box -> solid && size > 0.7 && size < 1.35);
  }
}
