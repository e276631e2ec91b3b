package org.wormbench.segmentation.looks;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.wormbench.api.geometry.Box;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.PixelGrid;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.segment.Blob;
import org.wormbench.imaging.segment.GapBridging;

/**
 * The network's output for a window of a frame: each binned pixel's probability of being on a
 * worm's body, midline and tip.
 *
 * @param image the window, binned
 * @param polarity 1 if bright worms were looked for, -1 if dark ones
 */
public record WormMaps(
    Plane image, Plane body, Plane midline, Plane tip, Box window, int binning, int polarity) {
  private static final float BODY = 0.45f;

  /** A likely midline joins the parts of a body that is faint in between. */
  private static final float MIDLINE = 0.38f;

  private static final float BRIDGE = 0.9f;
  private static final int LEAST_AREA_PX = 8;

  static WormMaps blank(Plane image, Box window, int binning, int polarity) {
    Supplier<Plane> zeros = () -> new Plane(image.width(), image.height());
    return new WormMaps(image, zeros.get(), zeros.get(), zeros.get(), window, binning, polarity);
  }

  /**
   * Joins two pieces that continue one another and make one worm: a pale neck may look like two
   * tips.
   */
  void closeGaps() {
    for (Blob joined : GapBridging.bridge(Blob.find(body, BODY, LEAST_AREA_PX), body)) {
      for (int pixel : joined.pixels()) {
        if (body.values()[pixel] <= BODY) {
          body.values()[pixel] = BRIDGE;
          midline.values()[pixel] = Math.max(midline.values()[pixel], MIDLINE);
        }
      }
    }
  }

  /** The connected objects that look like a worm, or like several that touch. */
  public List<NetworkObject> detectedObjects() {
    Bitmap likely = new Bitmap(image.width(), image.height());
    for (int i = 0; i < likely.bits().length; i++) {
      likely.bits()[i] = (byte) (body.values()[i] > BODY || midline.values()[i] > MIDLINE ? 1 : 0);
    }
    Plane depth = Cv.distance(likely);
    return Arrays.stream(Cv.components(likely, 8).pixels())
        .filter(pixels -> pixels.length >= LEAST_AREA_PX)
        .map(pixels -> NetworkObject.measure(this, pixels, depth))
        .toList();
  }

  /** Where its pixels lie in the frame. */
  public PixelGrid grid() {
    return PixelGrid.binned(window, binning);
  }

  /** One of the maps at a place in the frame; 0 outside the window. */
  public double at(Plane map, double frameX, double frameY) {
    double x = grid().column(frameX);
    double y = grid().row(frameY);
    return map.contains(x, y) ? map.sample(x, y) : 0;
  }

  /** The x in the frame of a binned pixel's centre. */
  public double frameX(int pixel) {
    return grid().frameX(pixel);
  }

  /** Its y. */
  public double frameY(int pixel) {
    return grid().frameY(pixel);
  }
}
