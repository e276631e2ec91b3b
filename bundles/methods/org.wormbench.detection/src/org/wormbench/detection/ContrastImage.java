package org.wormbench.detection;

import java.util.stream.DoubleStream;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;

/** The detector's input: an image with its illumination removed, in units of its own texture. */
public final class ContrastImage {
  /** The illumination is estimated by two box blurs of this many working pixels. */
  private static final int LIGHT_PX = 31;

  private static final double TEXTURE_QUANTILE = 0.8;

  /** However smooth an image is, its texture counts as this share of its brightest levels. */
  private static final double LEAST_TEXTURE = 0.004;

  /**
   * For a model of one polarity it is this share of the strongest contrast, which is the same in a
   * negative.
   */
  private static final double LEAST_OF_STRONGEST = 0.01;

  private static final double MAX_PIXELS = 1e8;

  private ContrastImage() {}

  /** A frame at some working pixels for each of its own. */
  public static Plane of(Frame frame, double scale, Polarity polarity) {
    return of(frame, Plane.whole(frame), scale, polarity);
  }

  /** The same for a window of it. */
  static Plane of(Frame frame, Box window, double scale, Polarity polarity) {
    if (scale * scale * window.width() * window.height() > MAX_PIXELS) {
      throw new InputException(
          "At a scale of " + scale + ", an image is past the limit of 100 million pixels.",
          "Give a smaller --scale, or cut the image into parts.");
    }
    int factor = Math.max(1, (int) (1.2 / scale));
    Plane binned = Plane.binned(frame, window, factor);
    float white = (1 << frame.bitDepth()) - 1;
    for (int i = 0; polarity == Polarity.BRIGHT && i < binned.values().length; i++) {
      binned.values()[i] = white - binned.values()[i];
    }
    Plane image = Math.abs(scale * factor - 1) < 1e-6 ? binned : Cv.scaled(binned, scale * factor);
    float[] values = image.values();
    double bright = Quantiles.of(Quantiles.sample(values), 0.98);
    float[] light = Cv.boxMean(Cv.boxMean(image, LIGHT_PX), LIGHT_PX).values();
    float strongest = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] -= light[i];
      strongest =
          values[i] > strongest ? values[i] : -values[i] > strongest ? -values[i] : strongest;
    }
    double least =
        polarity == Polarity.EITHER ? LEAST_TEXTURE * bright : LEAST_OF_STRONGEST * strongest;
    double texture =
        Quantiles.of(
            DoubleStream.of(Quantiles.sample(values)).map(Math::abs).toArray(), TEXTURE_QUANTILE);
    float gain = (float) (0.5 / Math.max(Math.max(texture, least), 0.3));
    // The root keeps a faint worm and the rim of a well within one range.
    for (int i = 0; i < values.length; i++) {
      float value = gain * values[i];
      values[i] = value / (float) Math.sqrt(1 + Math.abs(value));
    }
    return image;
  }
}
