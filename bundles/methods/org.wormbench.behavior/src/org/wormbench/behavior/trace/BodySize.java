package org.wormbench.behavior.trace;

import org.wormbench.api.geometry.Centerline;
import org.wormbench.features.BodyPart;
import org.wormbench.io.tracks.Outline;

/**
 * The size of a body in one frame, in the unit of its places. The widths are medians over Tierpsy's
 * parts of the same names.
 */
public record BodySize(float headBase, float midbody, float tailBase, float area) {
  /** Takes an outline, and the factor to that unit. */
  static BodySize of(Outline outline, double scale) {
    double[] widths = outline.widthsAt(Centerline.POINTS);
    return new BodySize(
        (float) (scale * BodyPart.HEAD_BASE.width(widths)),
        (float) (scale * BodyPart.MIDBODY.width(widths)),
        (float) (scale * BodyPart.TAIL_BASE.width(widths)),
        (float) (scale * scale * Outline.area(outline.one(), outline.other(), true)));
  }

  /** The same body from its other end. */
  BodySize reversed() {
    return new BodySize(tailBase, midbody, headBase, area);
  }
}
