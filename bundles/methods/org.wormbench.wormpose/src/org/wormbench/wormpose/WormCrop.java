package org.wormbench.wormpose;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.api.synthesis.Template;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.LabelCheck;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.skeleton.Skeleton;

/**
 * The paper's processed image: the worm in the middle of a square, and all else at the mean level
 * of the background.
 *
 * @param mask the worm's pixels
 * @param left the place in the frame of the image's first pixel
 */
record WormCrop(Frame image, Bitmap mask, int background, double scale, double left, double top) {
  /** The image is kept in a square of this side around each pixel of the mask. */
  private static final int KEPT_PX = 5;

  static WormCrop of(Frame frame, WormMask worm, int side, double scale) {
    Box bounds = worm.bounds();
    // Whole pixels, so that a crop at the recording's own scale is not blurred.
    double left = Math.rint(bounds.x() + (bounds.width() - 1) / 2.0 - (side - 1) / 2.0 / scale);
    double top = Math.rint(bounds.y() + (bounds.height() - 1) / 2.0 - (side - 1) / 2.0 / scale);
    int factor = Math.max(1, (int) (1 / scale));
    Box window =
        new Box((int) left, (int) top, (int) (side / scale), (int) (side / scale))
            .grown(factor)
            .clipped(frame.width(), frame.height());
    Plane source = Plane.binned(frame, window, factor);
    double gain =
        frame.bitDepth() == 8
            ? 1
            : 255 / Math.max(1, Quantiles.of(Quantiles.sample(source.values()), 1));

    Plane image = new Plane(side, side);
    Bitmap mask = new Bitmap(side, side);
    DoubleSummaryStatistics plate = new DoubleSummaryStatistics();
    for (int i = 0; i < side * side; i++) {
      double x = left + i % side / scale;
      double y = top + Math.floorDiv(i, side) / scale;
      int pixelX = (int) Math.round(x);
      int pixelY = (int) Math.round(y);
      WormMask.Kind kind =
          window.contains(pixelX, pixelY) ? worm.at(pixelX, pixelY) : WormMask.Kind.OTHER;
      mask.bits()[i] = (byte) (kind == WormMask.Kind.WORM ? 1 : 0);
      image.values()[i] =
          kind == WormMask.Kind.OTHER
              ? Float.NaN
              : (float)
                  (gain
                      * source.sample(
                          (x - window.x() + 0.5) / factor - 0.5,
                          (y - window.y() + 0.5) / factor - 0.5));
      if (kind == WormMask.Kind.BACKGROUND) {
        plate.accept(image.values()[i]);
      }
    }
    int background = (int) Math.round(plate.getAverage());
    byte[] kept = Cv.dilate(mask, KEPT_PX).bits();
    for (int i = 0; i < kept.length; i++) {
      image.values()[i] =
          kept[i] == 0 || Float.isNaN(image.values()[i]) ? background : image.values()[i];
    }
    return new WormCrop(image.toFrame(), mask, background, scale, left, top);
  }

  /** This crop as a template, if a label in the frame's pixels lies on its worm. */
  Optional<Template> template(Centerline label) {
    Centerline line = label.transformed(scale, -left * scale, -top * scale);
    return LabelCheck.liesOn(line, mask::has)
        ? Optional.of(Skeleton.along(line, mask).template(image, background, line))
        : Optional.empty();
  }
}
