package org.wormbench.imaging.segment;

import org.wormbench.imaging.NativeImage;
import org.wormbench.imaging.Quantiles;

/**
 * The bare plate in a top-hat image. An opening runs along the troughs of the noise, so the plate
 * itself has some height.
 *
 * @param noise the robust standard deviation of that height
 */
record PlateLevel(float height, double noise) {
  /** Lower quantiles measure it, because a worm may fill half of a tight crop. */
  static PlateLevel of(NativeImage topHat) {
    float[] values = topHat.at(Quantiles.sampled(topHat.size()));
    double[] sample = new double[values.length];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = values[i];
    }
    float height = (float) Quantiles.ranked(sample, sample.length * 2 / 5);
    return new PlateLevel(height, height - Quantiles.ranked(sample, sample.length / 10));
  }
}
