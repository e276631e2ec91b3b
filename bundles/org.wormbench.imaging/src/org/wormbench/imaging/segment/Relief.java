package org.wormbench.imaging.segment;

import java.util.Arrays;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;

/**
 * How far each pixel stands out from the plate around it, by a top-hat transform. Anything much
 * wider than a worm counts as plate, which is what removes vignetting and the edges of a lawn.
 *
 * @param image the binned window, signed so that the worm is bright
 * @param height the image less the plate, in grey levels
 * @param noise the robust standard deviation of the height
 * @param factor the frame's pixels along the side of each pixel here
 */
record Relief(Plane image, Plane height, double noise, Box window, int factor) {
  /** A worm wound into a ball is under four widths across. */
  private static final double PLATE_WIDTHS = 4;

  /** Measures the relief for worms of about a given width, in the frame's pixels. */
  static Relief of(Frame frame, Box window, int factor, int polarity, double wormWidthPx) {
    double width = wormWidthPx / factor;
    Plane image = Cv.blur(Plane.binned(frame, window, factor), Math.max(0.6, width / 10));
    float[] values = image.values();
    for (int i = 0; i < values.length; i++) {
      values[i] *= polarity;
    }
    Plane height = Cv.open(image, (int) (PLATE_WIDTHS * width) | 1);
    float[] heights = height.values();
    for (int i = 0; i < heights.length; i++) {
      heights[i] = values[i] - heights[i];
    }
    // An opening runs along the troughs of the noise, so the plate itself has some height. Lower
    // quantiles measure it, because a worm may fill half of a tight crop.
    double[] sample = Quantiles.sample(heights);
    Arrays.sort(sample);
    double lower = sample[sample.length / 10];
    float level = (float) sample[sample.length * 2 / 5];
    for (int i = 0; i < heights.length; i++) {
      heights[i] -= level;
    }
    return new Relief(image, height, level - lower, window, factor);
  }

  /** A box of this relief, in the frame's pixels. */
  Box toFrame(Box box) {
    return new Box(
        window.x() + box.x() * factor,
        window.y() + box.y() * factor,
        box.width() * factor,
        box.height() * factor);
  }
}
