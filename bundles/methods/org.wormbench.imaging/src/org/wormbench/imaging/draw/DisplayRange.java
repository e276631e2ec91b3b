package org.wormbench.imaging.draw;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.wormbench.imaging.Plane;

/** The grey levels that are shown as black and as white. */
public record DisplayRange(double black, double white) {
  /** The levels that span some images, but for a few hot or dead pixels. */
  public static DisplayRange spanning(List<Plane> images) {
    double black = Double.POSITIVE_INFINITY;
    double white = Double.NEGATIVE_INFINITY;
    for (Plane image : images) {
      float[] sorted = image.values().clone();
      Arrays.sort(sorted);
      int spared = sorted.length / 5000;
      black = Math.min(black, sorted[spared]);
      white = Math.max(white, sorted[sorted.length - 1 - spared]);
    }
    return new DisplayRange(black, Math.max(white, black + 1));
  }

  /** A plane as an image of {@code TYPE_INT_RGB}. */
  public BufferedImage image(Plane plane) {
    int[] pixels = new int[plane.values().length];
    double gain = 255 / (white - black);
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] =
          0x010101 * Math.max(0, Math.min(255, (int) ((plane.values()[i] - black) * gain + 0.5)));
    }
    BufferedImage image =
        new BufferedImage(plane.width(), plane.height(), BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, plane.width(), plane.height(), pixels);
    return image;
  }
}
