package org.wormbench.synthesis;

import java.util.Arrays;
import org.wormbench.imaging.Plane;

/** Filters for images so small that a call to OpenCV would cost more than the work. */
final class SmallImages {
  private SmallImages() {}

  /** A Gaussian blur that reaches {@code radius} pixels to each side. The edge is repeated. */
  static Plane blur(Plane image, int radius, double sigma) {
    float[] kernel = new float[2 * radius + 1];
    float total = 0;
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] = (float) Math.exp(-(i - radius) * (i - radius) / (2 * sigma * sigma));
      total += kernel[i];
    }
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] /= total;
    }
    return acrossAndTransposed(acrossAndTransposed(image, kernel), kernel);
  }

  private static Plane acrossAndTransposed(Plane image, float[] kernel) {
    int radius = kernel.length / 2;
    int width = image.width();
    Plane out = new Plane(image.height(), width);
    float[] row = new float[width + 2 * radius];
    for (int y = 0; y < image.height(); y++) {
      System.arraycopy(image.values(), y * width, row, radius, width);
      Arrays.fill(row, 0, radius, row[radius]);
      Arrays.fill(row, radius + width, row.length, row[radius + width - 1]);
      for (int x = 0; x < width; x++) {
        float sum = 0;
        for (int k = 0; k < kernel.length; k++) {
          sum += kernel[k] * row[x + k];
        }
        out.values()[x * image.height() + y] = sum;
      }
    }
    return out;
  }

  /** The median of the 3 x 3 pixels around one that is not on the edge. */
  static int median(int[] levels, int at, int stride) {
    int greatestLow = Integer.MIN_VALUE;
    int leastHigh = Integer.MAX_VALUE;
    for (int row = at - stride; row <= at + stride; row += stride) {
      greatestLow =
          Math.max(greatestLow, Math.min(levels[row - 1], Math.min(levels[row], levels[row + 1])));
      leastHigh =
          Math.min(leastHigh, Math.max(levels[row - 1], Math.max(levels[row], levels[row + 1])));
    }
    return middle(
        greatestLow,
        leastHigh,
        middle(
            middleOfRow(levels, at - stride),
            middleOfRow(levels, at),
            middleOfRow(levels, at + stride)));
  }

  private static int middleOfRow(int[] levels, int at) {
    return middle(levels[at - 1], levels[at], levels[at + 1]);
  }

  private static int middle(int one, int two, int three) {
    return Math.max(Math.min(one, two), Math.min(Math.max(one, two), three));
  }
}
