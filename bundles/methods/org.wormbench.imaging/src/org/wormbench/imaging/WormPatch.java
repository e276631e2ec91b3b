package org.wormbench.imaging;

import java.util.Arrays;
import java.util.Optional;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.WormMask;

/**
 * A worm cut from its frame in a form that does not depend on the rig: brought to a working size,
 * with the background at 0 and the body near 1. Every length in the pose method is in its pixels.
 *
 * @param scale patch pixels for each pixel of the frame
 * @param window the part of the frame that the patch covers
 * @param centreX the mask's centre of mass, in the patch
 * @param energy the sum of the squared contrast
 * @param cropped whether the worm touches the edge of the frame
 * @param level the grey levels of a contrast of 1; NaN if a segmenter has shaded the worm
 */
public record WormPatch(
    Plane contrast,
    Bitmap mask,
    double scale,
    Box window,
    double centreX,
    double centreY,
    double energy,
    boolean cropped,
    double level) {

  /** The area of a worm at the working size. An adult is then about 95 pixels by 8. */
  private static final double WORKING_AREA_PX = 640;

  private static final double MARGIN_PX = 12;

  /** The image is kept this far around the mask, which may have missed a faint tip. */
  private static final double KEPT_PX = 3;

  private static final double FADE_PX = DistanceMap.REACH_PX - KEPT_PX;
  private static final int BACKGROUND_WINDOW_PX = 25;
  private static final double BLUR_PX = 0.6;

  /** Glare and halos are limited to these, so that they cannot outweigh the body. */
  private static final double LOWEST = -0.3;

  private static final double HIGHEST = 1.5;

  /** The weight of the grey levels in a worm that its segmenter has shaded. */
  private static final double TEXTURE_SHARE = 0.3;

  /** The scale that brings a worm of this area to the working size. */
  public static double scaleFor(double areaPx) {
    return Math.sqrt(WORKING_AREA_PX / areaPx);
  }

  /** Cuts a worm out; empty if it does not differ from its surroundings. */
  public static Optional<WormPatch> cut(Frame frame, WormMask worm, double scale) {
    Box window =
        worm.bounds()
            .grown((int) Math.ceil(MARGIN_PX / scale))
            .clipped(frame.width(), frame.height());
    if (worm.areaPx() == 0 || window.width() == 0 || window.height() == 0) {
      return Optional.empty();
    }
    int factor = Math.max(1, (int) (1.3 / scale));
    Plane image;
    try (NativeImage own = NativeImage.of(frame, window)) {
      image = own.binned(factor).scaled(scale * factor).blurred(BLUR_PX).toPlane();
    }
    Bitmap mask = new Bitmap(image.width(), image.height());
    Bitmap other = new Bitmap(image.width(), image.height());
    classify(worm, window, scale, mask, other);
    int[] pixels = mask.pixels();
    double area = pixels.length;
    if (pixels.length == 0) {
      return Optional.empty();
    }
    Plane distance = DistanceMap.of(mask);
    subtractBackground(image, distance, other);
    double measured = bodyContrast(image, pixels);
    if (Math.abs(measured) < 1e-2) {
      return Optional.empty();
    }
    worm.shading().ifPresent(shading -> shade(image, measured, shading, window, scale));
    double body = worm.shading().isPresent() ? bodyContrast(image, pixels) : measured;
    double energy = normalise(image.values(), distance.values(), other.bits(), body);
    long sumX = 0;
    long sumY = 0;
    for (int pixel : pixels) {
      sumX += pixel % image.width();
      sumY += pixel / image.width();
    }
    Box around = worm.bounds().grown(1);
    boolean cropped = !around.equals(around.clipped(frame.width(), frame.height()));
    return Optional.of(
        new WormPatch(
            image,
            mask,
            scale,
            window,
            sumX / area,
            sumY / area,
            energy,
            cropped,
            worm.shading().isPresent() ? Double.NaN : Math.abs(measured)));
  }

  /** Brings the body to 1, fades out what is away from it, and returns the energy that is left. */
  private static double normalise(float[] values, float[] distances, byte[] other, double body) {
    double energy = 0;
    for (int i = 0; i < values.length; i++) {
      if (distances[i] >= DistanceMap.REACH_PX || other[i] != 0) {
        values[i] = 0;
      } else {
        double kept = clamp(1 - (distances[i] - KEPT_PX) / FADE_PX, 0, 1);
        values[i] = (float) (kept * clamp(values[i] / body, LOWEST, HIGHEST));
        energy += values[i] * values[i];
      }
    }
    return energy;
  }

  /** Replaces the contrast by a segmenter's shading, modulated by the body's own texture. */
  private static void shade(
      Plane image, double body, WormMask.Shading shading, Box window, double scale) {
    float[] values = image.values();
    PixelGrid grid = new PixelGrid(window.x(), window.y(), 1 / scale, image.width());
    for (int i = 0; i < values.length; i++) {
      double shown = shading.at(grid.frameX(i), grid.frameY(i));
      values[i] =
          (float)
              (shown * (1 - TEXTURE_SHARE + TEXTURE_SHARE * clamp(values[i] / body, 0, HIGHEST)));
    }
  }

  private static double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
  }

  private static void classify(WormMask worm, Box window, double scale, Bitmap mask, Bitmap other) {
    int[] frameX = new int[mask.width()];
    Arrays.setAll(
        frameX, x -> window.x() + Math.min(window.width() - 1, (int) ((x + 0.5) / scale)));
    byte[] own = mask.bits();
    byte[] others = other.bits();
    for (int y = 0, at = 0; y < mask.height(); y++) {
      int frameY = window.y() + Math.min(window.height() - 1, (int) ((y + 0.5) / scale));
      for (int x = 0; x < frameX.length; x++, at++) {
        WormMask.Kind kind = worm.at(frameX[x], frameY);
        if (kind != WormMask.Kind.BACKGROUND) {
          (kind == WormMask.Kind.WORM ? own : others)[at] = 1;
        }
      }
    }
    if (other.count() == 0) {
      return;
    }
    // Blur has spread the other objects a little.
    byte[] spread = Cv.dilate(other, 3).bits();
    for (int i = 0; i < spread.length; i++) {
      others[i] = (byte) (spread[i] & ~own[i]);
    }
  }

  /** Estimates the plate under the worm as the weighted mean of the plate around it. */
  private static void subtractBackground(Plane image, Plane distance, Bitmap other) {
    float[] values = image.values();
    Plane weights = new Plane(image.width(), image.height());
    Plane weighted = new Plane(image.width(), image.height());
    float[] distances = distance.values();
    byte[] others = other.bits();
    float[] shares = weights.values();
    float[] products = weighted.values();
    double total = 0;
    double totalWeight = 1e-9;
    for (int i = 0; i < values.length; i++) {
      // The worm's blurred edge counts only where a tight crop or mask leaves nothing else.
      float away = distances[i];
      float weight =
          others[i] != 0 || away == 0 ? 0 : away > 2.5f ? 1 : away > 1.5f ? 0.05f : 0.001f;
      shares[i] = weight;
      products[i] = weight * values[i];
      total += products[i];
      totalWeight += weight;
    }
    float[] sums = Cv.boxMean(weighted, BACKGROUND_WINDOW_PX).values();
    float[] counts = Cv.boxMean(weights, BACKGROUND_WINDOW_PX).values();
    float overall = (float) (total / totalWeight);
    float pull = 0.02f;
    for (int i = 0; i < values.length; i++) {
      values[i] -= (sums[i] + pull * overall) / (counts[i] + pull);
    }
  }

  /** The signed contrast of the body's core: negative for a dark worm. */
  private static double bodyContrast(Plane image, int[] pixels) {
    double[] inside = new double[pixels.length];
    double sum = 0;
    for (int i = 0; i < inside.length; i++) {
      inside[i] = image.values()[pixels[i]];
      sum += inside[i];
    }
    return Quantiles.of(inside, sum > 0 ? 0.75 : 0.25);
  }

  /** A line in the patch, moved to the frame's pixels. */
  public Centerline toFrame(Centerline line) {
    double shift = 0.5 / scale - 0.5;
    return line.transformed(1 / scale, window.x() + shift, window.y() + shift);
  }

  /** A line in the frame, moved to the patch's pixels. */
  public Centerline fromFrame(Centerline line) {
    return line.transformed(
        scale, (0.5 - window.x()) * scale - 0.5, (0.5 - window.y()) * scale - 0.5);
  }

  /** A window of it, given in its own pixels. Its lines can no longer be moved to the frame. */
  public WormPatch part(Box box) {
    Plane image = contrast.cropped(box);
    double sum = 1e-6;
    for (float value : image.values()) {
      sum += value * value;
    }
    Bitmap kept = new Bitmap(box.width(), box.height());
    for (int y = 0; y < box.height(); y++) {
      System.arraycopy(
          mask.bits(),
          (box.y() + y) * mask.width() + box.x(),
          kept.bits(),
          y * box.width(),
          box.width());
    }
    return new WormPatch(
        image, kept, scale, window, centreX - box.x(), centreY - box.y(), sum, true, level);
  }
}
