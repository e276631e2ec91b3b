package org.wormbench.api.synthesis;

import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;

/**
 * A real worm that lies open, whose looks can be lent to other postures. The widths are in pixels,
 * at 10%, 50% and 90% of its length.
 *
 * @param image 8 bits, with all but the worm set to the background's level
 * @param line in the image's pixels, head first
 */
public record Template(
    Frame image,
    int background,
    Centerline line,
    double headWidth,
    double midbodyWidth,
    double tailWidth) {
  /** The width at a share of the way from head to tail. */
  public double width(double place) {
    double outward = Math.min(1, Math.abs(place - 0.5) / 0.4);
    return midbodyWidth + outward * ((place < 0.5 ? headWidth : tailWidth) - midbodyWidth);
  }
}
