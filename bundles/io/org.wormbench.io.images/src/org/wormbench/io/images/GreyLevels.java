package org.wormbench.io.images;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import org.wormbench.api.recording.Frame;

/** Turns decoded images into frames. It reads the stored samples, so no gamma is applied. */
final class GreyLevels {
  private static final int MAX_LEVEL = 0xffff;

  private GreyLevels() {}

  static Frame of(BufferedImage image) {
    Raster raster = image.getRaster();
    int width = image.getWidth();
    int height = image.getHeight();
    int type = raster.getTransferType();
    int bits = raster.getSampleModel().getSampleSize(0);
    if (bits > 16 || type == DataBuffer.TYPE_FLOAT) {
      return stretched(width, height, raster.getSamples(0, 0, width, height, 0, (float[]) null));
    }
    if (image.getType() == BufferedImage.TYPE_3BYTE_BGR) {
      return ofColourBytes(raster);
    }
    int[] levels = raster.getSamples(0, 0, width, height, 0, (int[]) null);
    if (image.getColorModel() instanceof IndexColorModel palette) {
      for (int i = 0; i < levels.length; i++) {
        levels[i] =
            luma(
                palette.getRed(levels[i]), palette.getGreen(levels[i]), palette.getBlue(levels[i]));
      }
      return pack(width, height, levels, 8);
    }
    if (image.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_RGB) {
      int[] green = raster.getSamples(0, 0, width, height, 1, (int[]) null);
      int[] blue = raster.getSamples(0, 0, width, height, 2, (int[]) null);
      for (int i = 0; i < levels.length; i++) {
        levels[i] = luma(levels[i], green[i], blue[i]);
      }
    } else if (type == DataBuffer.TYPE_SHORT) {
      for (int i = 0; i < levels.length; i++) {
        levels[i] -= Short.MIN_VALUE;
      }
    }
    return pack(width, height, levels, bits);
  }

  /**
   * A camera's JPEG goes row by row, as copies of its three planes would take twelve bytes a pixel.
   */
  private static Frame ofColourBytes(Raster raster) {
    int width = raster.getWidth();
    byte[] pixels = new byte[width * raster.getHeight()];
    byte[] row = new byte[3 * width];
    for (int y = 0; y < raster.getHeight(); y++) {
      raster.getDataElements(0, y, width, 1, row);
      for (int x = 0; x < width; x++) {
        pixels[y * width + x] =
            (byte) luma(row[3 * x] & 0xff, row[3 * x + 1] & 0xff, row[3 * x + 2] & 0xff);
      }
    }
    return Frame.of(width, raster.getHeight(), pixels);
  }

  /** ITU-R BT.601, as OpenCV and FFmpeg use. */
  private static int luma(int red, int green, int blue) {
    return (299 * red + 587 * green + 114 * blue + 500) / 1000;
  }

  /** Spreads 32-bit samples over 16 bits. NaN, which masks a pixel, becomes 0. */
  static Frame stretched(int width, int height, float[] samples) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (float sample : samples) {
      if (Float.isFinite(sample)) {
        low = Math.min(low, sample);
        high = Math.max(high, sample);
      }
    }
    // A power of two, so that frames of like brightness get the very same scale.
    low = low >= 0 ? 0 : -powerOfTwoAbove(-low);
    double gain = MAX_LEVEL / powerOfTwoAbove(high - low);
    int[] levels = new int[samples.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = Float.isFinite(samples[i]) ? (int) Math.round((samples[i] - low) * gain) : 0;
    }
    return pack(width, height, levels, 16);
  }

  private static float powerOfTwoAbove(float value) {
    return Math.scalb(2f, Math.getExponent(value));
  }

  private static Frame pack(int width, int height, int[] levels, int bits) {
    if (bits > 8) {
      short[] pixels = new short[levels.length];
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] = (short) levels[i];
      }
      return Frame.of(width, height, pixels);
    }
    byte[] pixels = new byte[levels.length];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (byte) levels[i];
    }
    return Frame.of(width, height, pixels);
  }
}
