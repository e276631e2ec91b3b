package org.wormbench.synthesis;

import java.util.random.RandomGenerator;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;

/**
 * Simulates a camera's noise, quantisation and compression, on images in which a worm's contrast is
 * 1.
 */
final class CameraFaults {
  private static final int BLOCK = 8;
  private static final float[] COSINES = new float[BLOCK * BLOCK];

  static {
    for (int i = 0; i < COSINES.length; i++) {
      int frequency = i / BLOCK;
      COSINES[i] =
          (float)
              (Math.sqrt((frequency == 0 ? 1.0 : 2.0) / BLOCK)
                  * Math.cos(Math.PI * frequency * (i % BLOCK + 0.5) / BLOCK));
    }
  }

  private CameraFaults() {}

  /** Adds noise of some standard deviation, white or spread over neighbouring pixels. */
  static void addNoise(Plane image, double sigma, RandomGenerator random) {
    Plane noise = new Plane(image.width(), image.height());
    for (int i = 0; i < noise.values().length; i++) {
      int bits = random.nextInt();
      noise.values()[i] = ((bits & 0xffff) - (bits >>> 16)) / 26_755f;
    }
    boolean spread = random.nextBoolean();
    float[] values = (spread ? Cv.blur(noise, 0.7) : noise).values();
    float gain = (float) (spread ? 2 * sigma : sigma);
    for (int i = 0; i < values.length; i++) {
      image.values()[i] += gain * values[i];
    }
  }

  /** Rounds to whole grey levels of some size. */
  static void quantise(Plane image, double step) {
    for (int i = 0; i < image.values().length; i++) {
      image.values()[i] = (float) (step * Math.rint(image.values()[i] / step));
    }
  }

  /** Quantises each block's cosine transform, as JPEG does. The side must be a multiple of 8. */
  static void compress(Plane image, double step) {
    float[] block = new float[BLOCK * BLOCK];
    for (int top = 0; top < image.height(); top += BLOCK) {
      for (int left = 0; left < image.width(); left += BLOCK) {
        for (int y = 0; y < BLOCK; y++) {
          System.arraycopy(
              image.values(), (top + y) * image.width() + left, block, y * BLOCK, BLOCK);
        }
        float[] spectrum = transform(transform(block, BLOCK, 1), BLOCK, 1);
        for (int i = 0; i < spectrum.length; i++) {
          double own = step * (1 + 0.3 * (i % BLOCK + Math.floorDiv(i, BLOCK)));
          spectrum[i] = (float) (own * Math.rint(spectrum[i] / own));
        }
        float[] back = transform(transform(spectrum, 1, BLOCK), 1, BLOCK);
        for (int y = 0; y < BLOCK; y++) {
          System.arraycopy(
              back, y * BLOCK, image.values(), (top + y) * image.width() + left, BLOCK);
        }
      }
    }
  }

  /** Transforms the rows and transposes. The strides choose the transform or its inverse. */
  private static float[] transform(float[] block, int outStride, int inStride) {
    float[] out = new float[block.length];
    for (int row = 0; row < BLOCK; row++) {
      for (int to = 0; to < BLOCK; to++) {
        float sum = 0;
        for (int from = 0; from < BLOCK; from++) {
          sum += block[row * BLOCK + from] * COSINES[to * outStride + from * inStride];
        }
        out[to * BLOCK + row] = sum;
      }
    }
    return out;
  }
}
