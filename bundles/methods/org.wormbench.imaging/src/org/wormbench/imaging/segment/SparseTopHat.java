package org.wormbench.imaging.segment;

import java.util.function.DoubleUnaryOperator;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.NativeImage;
import org.wormbench.imaging.PixelGrid;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.RaisedPixels;

/**
 * Only those pixels of a whole frame's {@link TopHatImage} that exceed a threshold. The image
 * itself never leaves OpenCV.
 *
 * @param raised with their heights over the plate
 */
public record SparseTopHat(RaisedPixels raised, double threshold, PixelGrid grid) {
  /** A frame of more pixels is worked on in whole grey levels, */
  private static final int LARGE_PIXELS = 500_000;

  /** if the threshold is so many of them that their rounding does not matter. */
  private static final double MANY_LEVELS = 8;

  /** Takes the threshold for an image of some noise. */
  public static SparseTopHat of(
      Frame frame, int factor, int polarity, double wormWidthPx, DoubleUnaryOperator thresholdFor) {
    boolean rounded =
        frame.bitDepth() == Byte.SIZE
            && frame.width() * frame.height() > LARGE_PIXELS
            && thresholdFor.applyAsDouble(0) >= MANY_LEVELS;
    try (NativeImage image = NativeImage.of(frame, Plane.whole(frame))) {
      PlateLevel plate =
          PlateLevel.of(
              TopHatImage.transformed(
                  rounded ? image.binnedToLevels(factor) : image.binned(factor),
                  polarity,
                  wormWidthPx / factor));
      double threshold = thresholdFor.applyAsDouble(plate.noise());
      return new SparseTopHat(
          image.above(threshold + plate.height()).lowered(pixel -> plate.height(), threshold),
          threshold,
          PixelGrid.binned(Plane.whole(frame), factor));
    }
  }
}
