package org.wormbench.synthesis;

import java.util.random.RandomGenerator;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;

/** A square plate on which objects are laid, with their boxes. A worm's contrast is 1. */
final class StillCanvas {
  private final Plane plate;
  private final StillLabels labels;

  /** How much of what lies beneath a body is lost: 1 if it is opaque. */
  private final float absorbed;

  StillCanvas(Plane plate, double absorbed) {
    this(plate, absorbed, new StillLabels(plate.width()));
  }

  private StillCanvas(Plane plate, double absorbed, StillLabels labels) {
    this.plate = plate;
    this.absorbed = (float) absorbed;
    this.labels = labels;
  }

  int side() {
    return plate.width();
  }

  StillLabels labels() {
    return labels;
  }

  /** A random count, given a density for each square of 256 pixels. */
  int count(double usual, RandomGenerator random) {
    return (int) (usual * plate.values().length / (256 * 256) + random.nextDouble());
  }

  void cover(int x, int y, double contrast) {
    int at = y * plate.width() + x;
    float beneath = plate.values()[at];
    plate.values()[at] = (float) (beneath + contrast * (1 - absorbed * Math.min(1, beneath)));
  }

  /** An empty canvas of the same size, which shares these labels. */
  StillCanvas layer() {
    return new StillCanvas(new Plane(side(), side()), absorbed, labels);
  }

  /**
   * Covers this with a layer, whose gaps of under some pixels are filled by a share, as a meniscus
   * fills those of a cluster.
   */
  void coverMerged(StillCanvas layer, int gapPx, double share) {
    float[] own = layer.plate.values();
    float[] closed = Cv.close(layer.plate, gapPx | 1).values();
    for (int i = 0; i < own.length; i++) {
      cover(i % side(), i / side(), own[i] + share * (closed[i] - own[i]));
    }
  }
}
