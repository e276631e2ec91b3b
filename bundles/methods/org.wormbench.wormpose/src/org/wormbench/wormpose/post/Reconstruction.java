package org.wormbench.wormpose.post;

import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.synthesis.Template;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.signal.Angles;
import org.wormbench.synthesis.PatchWarp;

/**
 * A posture drawn with a real worm's appearance, and matched against a real image.
 *
 * @param line where the best match puts the posture in the real image
 * @param score the absolute value of the peak normalised correlation
 */
public record Reconstruction(Frame image, Centerline line, double score) {
  private static final int PADDING_PX = 2;

  /** Draws some angles at the template's length, and slides the drawing over an image. */
  public static Reconstruction of(double[] angles, Template template, Frame real) {
    int side = real.width();
    Centerline shape =
        Centerline.ofAngles(angles, template.line().length()).resampled(template.line().size());
    Box span = shape.bounds();
    Centerline line =
        shape.transformed(
            1, (side - span.width()) / 2.0 - span.x(), (side - span.height()) / 2.0 - span.y());
    Plane drawn = PatchWarp.PLAIN.draw(template, line, side);
    Bitmap worm = new Bitmap(side, side);
    for (int i = 0; i < worm.bits().length; i++) {
      worm.bits()[i] = (byte) (Math.round(drawn.values()[i]) == template.background() ? 0 : 1);
    }
    Frame image = drawn.toFrame();
    if (worm.count() == 0) {
      return new Reconstruction(image, line, 0);
    }
    Box box = worm.bounds().grown(PADDING_PX).clipped(side, side);
    Plane map = Cv.correlate(Plane.binned(real, Plane.whole(real), 1), Plane.binned(image, box, 1));
    int peak = 0;
    for (int i = 0; i < map.values().length; i++) {
      peak = map.values()[i] > map.values()[peak] ? i : peak;
    }
    return new Reconstruction(
        image,
        line.transformed(
            1, peak % map.width() - box.x(), Math.floorDiv(peak, map.width()) - box.y()),
        Math.abs(map.values()[peak]));
  }

  /** How well a labelled frame is matched by its own label and looks. */
  public static Reconstruction ofOwnLabel(Template template, int angles) {
    return of(Angles.of(template.line(), angles), template, template.image());
  }
}
