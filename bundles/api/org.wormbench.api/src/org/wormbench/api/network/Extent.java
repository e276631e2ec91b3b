package org.wormbench.api.network;

/** The size of one image or feature map. A vector has a height and a width of 1. */
public record Extent(int channels, int height, int width) {
  private static final long MAX_VALUES = 1 << 26;

  /** Refuses an empty or an enormous extent. */
  public Extent {
    if (Math.min(channels, Math.min(height, width)) < 1
        || (double) channels * height * width > MAX_VALUES) {
      throw new IllegalArgumentException(
          "No layer can hold " + channels + " x " + height + " x " + width + " values");
    }
  }

  /** The number of values. */
  public int size() {
    return channels * height * width;
  }
}
