package org.wormbench.segmentation.audit;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.PixelGrid;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.segmentation.looks.WormMaps;

/**
 * One frame's contrast, divided into what is new and what the background has too. Both are in grey
 * levels, and positive for a worm's polarity.
 *
 * @param noise what noise alone seldom makes new
 */
record ChangeMap(Plane fresh, Plane lasting, PixelGrid grid, double noise) {
  /** Flicker and a stimulus light change a whole neighbourhood of this many binned pixels. */
  private static final int LIGHT_PX = 41;

  /** A place has changed if it has gained this share of a worm's contrast. */
  private static final double CHANGED = 0.25;

  /** Noise reaches this many quartile deviations, which is about 3.4 standard ones. */
  private static final double NOISE_DEVIATIONS = 5;

  /** Takes a background that is binned as the maps are. */
  static ChangeMap of(WormMaps maps, Plane background) {
    Plane lasting = highPass(background, maps.polarity());
    Plane fresh = highPass(maps.image(), maps.polarity());
    for (int i = 0; i < fresh.values().length; i++) {
      fresh.values()[i] -= lasting.values()[i];
    }
    double[] sample = Quantiles.sample(fresh.values());
    double median = Quantiles.median(sample);
    return new ChangeMap(
        fresh,
        lasting,
        maps.grid(),
        median + NOISE_DEVIATIONS * (Quantiles.of(sample, 0.75) - median));
  }

  private static Plane highPass(Plane image, int polarity) {
    Plane detail = Cv.boxMean(image, LIGHT_PX);
    for (int i = 0; i < detail.values().length; i++) {
      detail.values()[i] = polarity * (image.values()[i] - detail.values()[i]);
    }
    return detail;
  }

  /** Whether any part of a line lies on what has changed, for worms of some contrast. */
  boolean showsMovement(Centerline line, double contrast) {
    return IntStream.range(0, line.size())
            .filter(
                i -> grid.sample(fresh, line.x(i), line.y(i)) > Math.max(noise, CHANGED * contrast))
            .count()
        > 1;
  }

  /**
   * The share of a line, from its first point on, that lies on what the background has too.
   *
   * @param vacated by binned pixel, whether other frames have no worm there
   */
  double shareOnBackground(Centerline line, double contrast, IntPredicate vacated) {
    return IntStream.range(1, line.size())
            .takeWhile(
                i -> {
                  int x = (int) Math.round(grid.column(line.x(i)));
                  int y = (int) Math.round(grid.row(line.y(i)));
                  return fresh.contains(x, y)
                      && vacated.test(y * fresh.width() + x)
                      && fresh.at(x, y) < CHANGED * contrast
                      && fresh.at(x, y) < 0.5 * lasting.at(x, y);
                })
            .count()
        / (line.size() - 1.0);
  }
}
