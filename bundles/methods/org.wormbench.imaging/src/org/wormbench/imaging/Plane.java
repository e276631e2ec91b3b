package org.wormbench.imaging;

import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;

/** A mutable image of floats, row by row. */
public record Plane(int width, int height, float[] values) {
  /** An image of zeros. */
  public Plane(int width, int height) {
    this(width, height, new float[width * height]);
  }

  /**
   * A window of a frame, averaged over squares of {@code factor} pixels. Squares at the right and
   * bottom may reach past it. Pixel i is centred on {@code window.x + (i + 0.5) * factor - 0.5}.
   */
  public static Plane binned(Frame frame, Box window, int factor) {
    if (window.width() == 0 || window.height() == 0) {
      return new Plane(
          (window.width() + factor - 1) / factor, (window.height() + factor - 1) / factor);
    }
    try (NativeImage image = NativeImage.of(frame, window)) {
      return image.binned(factor).toPlane();
    }
  }

  /** The box that covers a whole frame. */
  public static Box whole(Frame frame) {
    return new Box(0, 0, frame.width(), frame.height());
  }

  /** A copy of a part of it. */
  public Plane cropped(Box part) {
    Plane copy = new Plane(part.width(), part.height());
    for (int y = 0; y < part.height(); y++) {
      System.arraycopy(
          values, (part.y() + y) * width + part.x(), copy.values, y * part.width(), part.width());
    }
    return copy;
  }

  /** The value of a pixel. */
  public float at(int x, int y) {
    return values[y * width + x];
  }

  /** The value between pixels, interpolated linearly. Outside, it is that of the nearest edge. */
  public double sample(double x, double y) {
    double insideX = x < 0 ? 0 : x > width - 1 ? width - 1 : x;
    double insideY = y < 0 ? 0 : y > height - 1 ? height - 1 : y;
    int left = (int) insideX;
    int top = (int) insideY;
    int at = top * width + left;
    int right = left + 1 < width ? 1 : 0;
    int down = top + 1 < height ? width : 0;
    double across = insideX - left;
    double upper = values[at] + across * (values[at + right] - values[at]);
    double lower = values[at + down] + across * (values[at + down + right] - values[at + down]);
    return upper + (insideY - top) * (lower - upper);
  }

  /** Whether a place lies on a pixel of this image. */
  public boolean contains(double x, double y) {
    return x >= -0.5 && y >= -0.5 && x < width - 0.5 && y < height - 0.5;
  }

  /** The image in 8 bits, rounded and clipped. */
  public Frame toFrame() {
    byte[] pixels = new byte[values.length];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (byte) Math.max(0, Math.min(255, (int) (values[i] + 0.5f)));
    }
    return Frame.of(width, height, pixels);
  }

  /** The pixels whose value exceeds a threshold. */
  public Bitmap above(double threshold) {
    byte[] bits = new byte[values.length];
    float limit = (float) threshold;
    for (int i = 0; i < bits.length; i++) {
      bits[i] = (byte) (values[i] > limit ? 1 : 0);
    }
    return new Bitmap(width, height, bits);
  }
}
