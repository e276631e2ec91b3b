package org.wormbench.segmentation;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.UnetRunner;

/**
 * A typical worm of one recording, in the frame's pixels and grey levels. It is only a prior: each
 * worm has its own size and contrast.
 *
 * @param polarity 1 for a bright worm, -1 for a dark one
 * @param widthPx its mean thickness
 * @param solid whether it is known not to look hollow
 */
record WormType(int polarity, double widthPx, double areaPx, double contrast, boolean solid) {
  /** What is smaller than this share of a typical worm is debris, or an egg. */
  static final double LEAST_AREA_SHARE = 0.12;

  /** An object is pale if it has under this share of a typical contrast. */
  private static final double PALE = 0.6;

  /** The weighted medians of one or more objects. */
  static WormType of(List<NetworkObject> sightings, ToDoubleFunction<NetworkObject> weight) {
    return new WormType(
        sightings.get(0).polarity(),
        median(sightings, weight, NetworkObject::widthPx),
        median(sightings, weight, NetworkObject::areaPx),
        median(sightings, weight, NetworkObject::contrast),
        median(sightings, weight, sighting -> sighting.isSolid() ? 1 : 0) > 0);
  }

  private static double median(
      List<NetworkObject> sightings,
      ToDoubleFunction<NetworkObject> weight,
      ToDoubleFunction<NetworkObject> measure) {
    double left = sightings.stream().mapToDouble(weight).sum() / 2;
    double value = 0;
    for (NetworkObject next :
        sightings.stream().sorted(Comparator.comparingDouble(measure)).toList()) {
      value = measure.applyAsDouble(next);
      left -= weight.applyAsDouble(next);
      if (left <= 0) {
        break;
      }
    }
    return value;
  }

  double lengthPx() {
    return areaPx / widthPx;
  }

  /** The binning at which the network looks for it. */
  int networkBinning() {
    return UnetRunner.binningFor(widthPx);
  }

  /** The coarsest binning that leaves it some pixels wide, unless it is thinner in the frame. */
  int binningTo(double leastWidthPx) {
    return Math.max(1, (int) (widthPx / leastWidthPx));
  }

  /** Whether an object could be a worm of this recording, from a larva to a clump. */
  boolean admits(NetworkObject sighting) {
    return sighting.areaPx() > LEAST_AREA_SHARE * areaPx
        && sighting.widthPx() > 0.35 * widthPx
        && sighting.contrast() > 0.22 * contrast
        // A rut in a lawn is pale too, but has no ends, and a groove is hollow.
        && (sighting.contrast() > PALE * contrast
            || sighting.tips() + 10 * (sighting.confidence() - 0.85) > 0.9
            || hasItsBuild(sighting) && sighting.tips() > 0.5)
        && (!solid || sighting.isSolid() || sighting.contrast() > PALE * contrast);
  }

  /** Whether an object is solid, and has about its area and width. */
  boolean hasItsBuild(NetworkObject sighting) {
    return sighting.isSolid()
        && Math.abs(Math.log(sighting.areaPx() / areaPx)) < 0.35
        && Math.abs(Math.log(sighting.widthPx() / widthPx)) < 0.25;
  }

  /** From 0 to 1, by area and contrast. A touching object adds area, and the edge takes some. */
  double likeness(double ownAreaPx, double ownContrast) {
    double area = Math.log(ownAreaPx / areaPx);
    double level = Math.log(ownContrast / contrast);
    return Math.exp(-(Math.pow(area / (area > 0 ? 0.7 : 0.5), 2) + Math.pow(level / 0.6, 2)) / 2);
  }
}
