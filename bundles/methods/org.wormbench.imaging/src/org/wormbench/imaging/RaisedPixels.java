package org.wormbench.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The pixels of an image that exceed a threshold. On a plate they are few, so that work on them is
 * far less than on the image.
 *
 * @param pixels their indices, in order
 * @param values the image's at each of them
 */
public record RaisedPixels(int width, int height, int[] pixels, float[] values) {
  /** Those of an image. */
  public static RaisedPixels of(Plane image, double threshold) {
    float[] all = image.values();
    float limit = (float) threshold;
    int[] pixels = new int[all.length / 8 + 1];
    int count = 0;
    for (int i = 0; i < all.length; i++) {
      if (all[i] > limit) {
        pixels = count < pixels.length ? pixels : Arrays.copyOf(pixels, 2 * count);
        pixels[count++] = i;
      }
    }
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = all[pixels[i]];
    }
    return new RaisedPixels(image.width(), image.height(), Arrays.copyOf(pixels, count), values);
  }

  /** Those that still exceed a threshold once each has been lowered by an amount for its index. */
  public RaisedPixels lowered(IntToDoubleFunction amount, double threshold) {
    int[] kept = new int[pixels.length];
    float[] lowered = new float[pixels.length];
    int count = 0;
    for (int i = 0; i < pixels.length; i++) {
      kept[count] = pixels[i];
      lowered[count] = values[i] - (float) amount.applyAsDouble(pixels[i]);
      count += lowered[count] > (float) threshold ? 1 : 0;
    }
    return new RaisedPixels(
        width, height, Arrays.copyOf(kept, count), Arrays.copyOf(lowered, count));
  }

  /** Those of each part that is connected through 8 neighbours and has at least some area. */
  public List<RaisedPixels> parts(double leastArea) {
    List<RaisedPixels> parts = new ArrayList<>();
    for (int[] members : new PixelRuns(pixels, width).parts()) {
      if (members.length >= leastArea) {
        float[] own = new float[members.length];
        for (int i = 0; i < members.length; i++) {
          own[i] = values[members[i]];
          members[i] = pixels[members[i]];
        }
        parts.add(new RaisedPixels(width, height, members, own));
      }
    }
    return parts;
  }
}
