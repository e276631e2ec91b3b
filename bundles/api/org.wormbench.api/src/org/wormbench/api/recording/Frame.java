package org.wormbench.api.recording;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.wormbench.api.geometry.Box;

/** An immutable grey image of 8 or 16 bits a pixel. */
public final class Frame {
  private final int width;
  private final int height;
  private final byte[] bytes;
  private final short[] shorts;

  private Frame(int width, int height, byte[] bytes, short[] shorts) {
    this.width = width;
    this.height = height;
    this.bytes = bytes;
    this.shorts = shorts;
  }

  /** Copies unsigned 8-bit pixels, given row by row from the top left. */
  public static Frame of(int width, int height, byte[] pixels) {
    requireSize(width, height, pixels.length);
    return new Frame(width, height, pixels.clone(), null);
  }

  /** Copies unsigned 16-bit pixels, given row by row from the top left. */
  public static Frame of(int width, int height, short[] pixels) {
    requireSize(width, height, pixels.length);
    return new Frame(width, height, null, pixels.clone());
  }

  private static void requireSize(int width, int height, int pixels) {
    if (width < 1 || height < 1 || (long) width * height != pixels) {
      throw new IllegalArgumentException(pixels + " pixels do not fill " + width + " x " + height);
    }
  }

  /** The width in pixels. */
  public int width() {
    return width;
  }

  /** The height in pixels. */
  public int height() {
    return height;
  }

  /** 8 or 16. */
  public int bitDepth() {
    return bytes != null ? 8 : 16;
  }

  /** The grey level of a pixel, from 0 to 255 or 65,535. */
  public int level(int x, int y) {
    return bytes != null ? bytes[y * width + x] & 0xff : shorts[y * width + x] & 0xffff;
  }

  /**
   * Fills {@code levels} with consecutive pixels of row {@code y}, starting at column {@code x}.
   */
  public void readRow(int x, int y, int[] levels) {
    int start = y * width + x;
    if (bytes != null) {
      for (int i = 0; i < levels.length; i++) {
        levels[i] = bytes[start + i] & 0xff;
      }
    } else {
      for (int i = 0; i < levels.length; i++) {
        levels[i] = shorts[start + i] & 0xffff;
      }
    }
  }

  /**
   * Appends the rows of a window to a buffer: a byte a pixel, or two in the buffer's byte order.
   */
  public void copyTo(Box window, ByteBuffer target) {
    Objects.checkFromIndexSize(window.x(), window.width(), width);
    Objects.checkFromIndexSize(window.y(), window.height(), height);
    for (int y = window.y(); y < window.y() + window.height(); y++) {
      if (bytes != null) {
        target.put(bytes, y * width + window.x(), window.width());
      } else {
        target.asShortBuffer().put(shorts, y * width + window.x(), window.width());
        target.position(target.position() + Short.BYTES * window.width());
      }
    }
  }
}
