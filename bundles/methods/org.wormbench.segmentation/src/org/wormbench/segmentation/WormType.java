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
  static WormType of(List<NetworkObject> detectedObjects, ToDoubleFunction<NetworkObject> weight) {
    return new WormType(
        detectedObjects.get(0).polarity(),
        median(detectedObjects, weight, NetworkObject::widthPx),
        median(detectedObjects, weight, NetworkObject::areaPx),
        median(detectedObjects, weight, NetworkObject::contrast),
        median(detectedObjects, weight, detected -> detected.isSolid() ? 1 : 0) > 0);
  }

  private static double median(
      List<NetworkObject> detectedObjects,
      ToDoubleFunction<NetworkObject> weight,
      ToDoubleFunction<NetworkObject> measure) {
    double left = detectedObjects.stream().mapToDouble(weight).sum() / 2;
    double value = 0;
    for (NetworkObject next :
        detectedObjects.stream().sorted(Comparator.comparingDouble(measure)).toList()) {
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
  boolean admits(NetworkObject detected) {
    return detected.areaPx() > LEAST_AREA_SHARE * areaPx
        && detected.widthPx() > 0.35 * widthPx
        && detected.contrast() > 0.22 * contrast
        // A rut in a lawn is pale too, but has no ends, and a groove is hollow.
        && (detected.contrast() > PALE * contrast
            || detected.tips() + 10 * (detected.confidence() - 0.85) > 0.9
            || hasItsBuild(detected) && detected.tips() > 0.5)
        && (!solid || detected.isSolid() || detected.contrast() > PALE * contrast);
  }

  /** Whether an object is solid, and has about its area and width. */
  boolean hasItsBuild(NetworkObject detected) {
    return detected.isSolid()
        && Math.abs(Math.log(detected.areaPx() / areaPx)) < 0.35
        && Math.abs(Math.log(detected.widthPx() / widthPx)) < 0.25;
  }

  /** From 0 to 1, by area and contrast. A touching object adds area, and the edge takes some. */
  double likeness(double ownAreaPx, double ownContrast) {
    double area = Math.log(ownAreaPx / areaPx);
    double level = Math.log(ownContrast / contrast);
    return Math.exp(-(Math.pow(area / (area > 0 ? 0.7 : 0.5), 2) + Math.pow(level / 0.6, 2)) / 2);
  }
}
