package org.wormbench.imaging.segment;

import java.util.Arrays;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;

/**
 * A frame whose blanked (zero) background has been painted in the plate's own grey, so that the
 * edge of the mask no longer stands out more than the worm.
 */
record Unmasked(Frame frame, Bitmap blank) {
  /** Lossy compression leaves a blank up to this level. */
  private static final int BLANK_LEVEL = 1;

  /** Lossy compression also rings this far from the edge of a blank. */
  private static final int RINGING_PX = 8;

  /** Whether enough of a frame is blank that it may have been masked. */
  static boolean isPlausible(Frame frame) {
    double[] levels = Quantiles.sample(Plane.binned(frame, Plane.whole(frame), 1).values());
    return Quantiles.of(levels, 0.05) <= BLANK_LEVEL;
  }

  static Unmasked of(Frame frame) {
    Plane image = Plane.binned(frame, Plane.whole(frame), 1);
    float[] levels = image.values();
    Bitmap blank = Cv.open(image.above(BLANK_LEVEL).inverted(), 3);
    // The plate's level is read where it is brightest but for a few: ringing lowers the rest.
    double plate = quantileBeside(blank, 3, levels, 0.9);
    byte[] near = Cv.dilate(blank, 2 * RINGING_PX + 1).bits();
    Bitmap dim = image.above(plate / 4).inverted();
    Bitmap reached = new Bitmap(frame.width(), frame.height());
    for (int[] part : Cv.components(dim, 4).pixels()) {
      if (Arrays.stream(part)
          .anyMatch(i -> image.values()[i] <= BLANK_LEVEL && blank.bits()[i] != 0)) {
        for (int i : part) {
          reached.bits()[i] = near[i];
        }
      }
    }
    Bitmap grown = Cv.dilate(reached, 3);
    short paint = (short) Math.round(quantileBeside(grown, 1, levels, 0.5));
    short[] painted = new short[levels.length];
    for (int i = 0; i < painted.length; i++) {
      painted[i] = grown.bits()[i] != 0 ? paint : (short) (int) levels[i];
    }
    return new Unmasked(Frame.of(frame.width(), frame.height(), painted), grown);
  }

  /** A quantile of the levels within a distance outside a set; 0 if there are none. */
  private static double quantileBeside(Bitmap set, int distance, float[] levels, double share) {
    Bitmap around = Cv.dilate(set, 2 * distance + 1);
    double[] rim = new double[around.count() - set.count()];
    for (int i = 0, count = 0; i < levels.length; i++) {
      if (around.bits()[i] != set.bits()[i]) {
        rim[count++] = levels[i];
      }
    }
    return rim.length == 0 ? 0 : Quantiles.of(rim, share);
  }
}
