package org.wormbench.imaging.segment;

import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.NativeImage;
import org.wormbench.imaging.PixelGrid;
import org.wormbench.imaging.Plane;

/**
 * How far each pixel stands out from the plate around it, by a top-hat transform. Anything much
 * wider than a worm counts as plate, which is what removes vignetting and the edges of a lawn.
 *
 * @param height the image less the plate, in grey levels
 * @param noise the robust standard deviation of the height
 * @param factor the frame's pixels along the side of each pixel here
 */
public record TopHatImage(Plane height, double noise, Box window, int factor) {
  /** A worm wound into a ball is under four widths across. */
  private static final double PLATE_WIDTHS = 4;

  private static final int CELL = 4;

  /** The top-hat image for worms of about a given width, in the frame's pixels. */
  public static TopHatImage of(
      Frame frame, Box window, int factor, int polarity, double wormWidthPx) {
    double width = wormWidthPx / factor;
    try (NativeImage image = NativeImage.of(frame, window)) {
      PlateLevel plate = PlateLevel.of(transformed(image.binned(factor), polarity, width));
      return new TopHatImage(image.less(plate.height()).toPlane(), plate.noise(), window, factor);
    }
  }

  /** Takes the worms' width in the image's own pixels. */
  static NativeImage transformed(NativeImage image, int polarity, double width) {
    return image.blurred(blurFor(width)).topHat((int) (PLATE_WIDTHS * width) | 1, polarity);
  }

  static double blurFor(double width) {
    return Math.max(0.6, width / 10);
  }

  /** The same for a whole frame at a fine scale, where the plate is found on a coarser grid. */
  public static TopHatImage ofWhole(Frame frame, int factor, int polarity, double wormWidthPx) {
    double width = wormWidthPx / factor;
    try (NativeImage image = NativeImage.of(frame, Plane.whole(frame))) {
      image
          .binned(factor)
          .blurred(blurFor(width))
          .topHatOnGrid((int) (PLATE_WIDTHS * width) | 1, CELL, polarity);
      PlateLevel plate = PlateLevel.of(image);
      return new TopHatImage(
          image.less(plate.height()).toPlane(), plate.noise(), Plane.whole(frame), factor);
    }
  }

  /** A box of this image, in the frame's pixels. */
  public Box toFrame(Box box) {
    return new Box(
        window.x() + box.x() * factor,
        window.y() + box.y() * factor,
        box.width() * factor,
        box.height() * factor);
  }

  /** Where its pixels lie in the frame. */
  public PixelGrid grid() {
    return PixelGrid.binned(window, factor);
  }
}
