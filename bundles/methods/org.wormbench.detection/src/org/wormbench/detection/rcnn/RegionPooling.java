package org.wormbench.detection.rcnn;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.wormbench.api.network.Extent;
import org.wormbench.signal.geometry.Bounds;

/**
 * Cuts regions out of one image's features, each to one size, by the RoIAlign of He et al. 2017.
 */
public final class RegionPooling {
  /** A region is seen with its surroundings, to tell whether the object goes on beyond it. */
  private static final double CONTEXT = 1.3;

  private static final double LEAST_MARGIN_PX = 4;
  private static final double USUAL_SIDE_PX = 32;
  private static final int BINS = RcnnGraphs.REGION.width();
  private static final int FEATURES = RcnnGraphs.FEATURES;

  private final Extent extent;

  /** By cell and then by channel, so that a cell's are read together. */
  private final float[] features;

  @FunctionalInterface
  private interface Tap {
    void of(int bin, int cell, float weight);
  }

  /** Takes the backbone's map of one image. */
  public RegionPooling(Extent extent, float[] map) {
    this.extent = extent;
    int cells = extent.width() * extent.height();
    features = new float[cells * FEATURES];
    for (int cell = 0; cell < cells; cell++) {
      for (int channel = 0; channel < FEATURES; channel++) {
        features[cell * FEATURES + channel] =
            map[(RcnnGraphs.PROPOSAL_CHANNELS + channel) * cells + cell];
      }
    }
  }

  /** The head's input for a region. */
  public float[] pool(Bounds region) {
    float[] pooled = new float[RcnnGraphs.REGION.size()];
    taps(
        region,
        (bin, cell, weight) -> {
          for (int channel = 0; channel < FEATURES; channel++) {
            pooled[channel * BINS * BINS + bin] += weight * features[cell * FEATURES + channel];
          }
        });
    int sizes = FEATURES * BINS * BINS;
    Arrays.fill(
        pooled, sizes, sizes + BINS * BINS, (float) Math.log(region.width() / USUAL_SIDE_PX));
    Arrays.fill(
        pooled,
        sizes + BINS * BINS,
        pooled.length,
        (float) Math.log(region.height() / USUAL_SIDE_PX));
    return pooled;
  }

  /** The backward pass of pooling: adds the regions' gradients to the map's. */
  public void unpool(List<Bounds> regions, IntFunction<float[]> gradients, float[] mapGradient) {
    float[] sums = new float[features.length];
    for (int i = 0; i < regions.size(); i++) {
      float[] own = gradients.apply(i);
      taps(
          regions.get(i),
          (bin, cell, weight) -> {
            for (int channel = 0; channel < FEATURES; channel++) {
              sums[cell * FEATURES + channel] += weight * own[channel * BINS * BINS + bin];
            }
          });
    }
    int cells = extent.width() * extent.height();
    for (int cell = 0; cell < cells; cell++) {
      for (int channel = 0; channel < FEATURES; channel++) {
        mapGradient[(RcnnGraphs.PROPOSAL_CHANNELS + channel) * cells + cell] +=
            sums[cell * FEATURES + channel];
      }
    }
  }

  /** Each bin is a mean of the cells about its middle, weighted by a tent at least a cell wide. */
  private void taps(Bounds region, Tap tap) {
    double binWidth = (CONTEXT * region.width() + 2 * LEAST_MARGIN_PX) / BINS / RcnnGraphs.STRIDE;
    double binHeight = (CONTEXT * region.height() + 2 * LEAST_MARGIN_PX) / BINS / RcnnGraphs.STRIDE;
    double reachX = Math.max(1, 0.6 * binWidth);
    double reachY = Math.max(1, 0.6 * binHeight);
    for (int bin = 0; bin < BINS * BINS; bin++) {
      double x =
          region.centreX() / RcnnGraphs.STRIDE - 0.5 + (bin % BINS - (BINS - 1) / 2.0) * binWidth;
      double y =
          region.centreY() / RcnnGraphs.STRIDE
              - 0.5
              + (Math.floorDiv(bin, BINS) - (BINS - 1) / 2.0) * binHeight;
      for (int row = (int) Math.max(0, Math.ceil(y - reachY));
          row < y + reachY && row < extent.height();
          row++) {
        double down = (1 - Math.abs(row - y) / reachY) / (reachX * reachY);
        for (int column = (int) Math.max(0, Math.ceil(x - reachX));
            column < x + reachX && column < extent.width();
            column++) {
          tap.of(
              bin,
              row * extent.width() + column,
              (float) (down * (1 - Math.abs(column - x) / reachX)));
        }
      }
    }
  }
}
