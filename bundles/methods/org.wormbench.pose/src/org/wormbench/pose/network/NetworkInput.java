package org.wormbench.pose.network;

import java.util.Arrays;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.WormPatch;

/**
 * The network's input: the worm scaled to fill a small square, on a background of 0, with a body
 * near 1. Coils are compact, so the hard postures get the most pixels.
 *
 * @param scale pixels of the input for each pixel of the patch
 * @param centreX the place in the patch that lies in the middle of the input
 */
record NetworkInput(float[] image, double scale, double centreX, double centreY) {
  static final int SIDE = 48;
  static final double MIDDLE = (SIDE - 1) / 2.0;

  /** The body's level is taken over the pixels above this share of the strongest. */
  private static final float BODY_SHARE = 0.3f;

  /** The input for a patch. */
  static NetworkInput of(WormPatch patch) {
    Box box = patch.mask().bounds();
    double scale = Synthesizer.FILLED_SHARE * SIDE / Math.max(box.width(), box.height());
    double centreX = box.x() + (box.width() - 1) / 2.0;
    double centreY = box.y() + (box.height() - 1) / 2.0;
    Plane contrast = patch.contrast();
    float[] image = new float[SIDE * SIDE];
    for (int i = 0; i < image.length; i++) {
      // Four samples a pixel, because an open worm is reduced by half.
      for (int part = 0; part < 4; part++) {
        double x = centreX + (i % SIDE - MIDDLE + (part % 2 == 0 ? -0.25 : 0.25)) / scale;
        double y = centreY + (Math.floorDiv(i, SIDE) - MIDDLE + (part < 2 ? -0.25 : 0.25)) / scale;
        image[i] += contrast.contains(x, y) ? (float) contrast.sample(x, y) : 0;
      }
    }
    return new NetworkInput(levelled(image), scale, centreX, centreY);
  }

  /** Brings a drawing of either polarity to the same form. */
  static float[] of(Frame drawing) {
    float[] image = Plane.binned(drawing, Plane.whole(drawing), 1).values();
    float[] rim = new float[2 * SIDE];
    System.arraycopy(image, 0, rim, 0, SIDE);
    System.arraycopy(image, image.length - SIDE, rim, SIDE, SIDE);
    Arrays.sort(rim);
    float cubes = 0;
    for (int i = 0; i < image.length; i++) {
      image[i] -= rim[SIDE];
      cubes += image[i] * image[i] * image[i];
    }
    for (int i = 0; cubes < 0 && i < image.length; i++) {
      image[i] = -image[i];
    }
    return levelled(image);
  }

  private static float[] levelled(float[] image) {
    float strongest = 0;
    for (float value : image) {
      strongest = value > strongest ? value : strongest;
    }
    float sum = 1e-6f;
    float squares = 1e-6f;
    for (float value : image) {
      if (value > BODY_SHARE * strongest) {
        sum += value;
        squares += value * value;
      }
    }
    for (int i = 0; i < image.length; i++) {
      image[i] *= sum / squares;
    }
    return image;
  }

  /** Converts a line from input pixels, measured from the middle, to patch pixels. */
  Centerline toPatch(Centerline line) {
    return line.transformed(1 / scale, centreX, centreY);
  }
}
