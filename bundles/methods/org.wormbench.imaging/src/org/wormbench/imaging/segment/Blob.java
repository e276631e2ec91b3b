package org.wormbench.imaging.segment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.wormbench.api.geometry.Box;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.RaisedPixels;

/**
 * A connected region above a threshold, in the pixels of its plane.
 *
 * @param pixels their indices
 * @param width its mean thickness
 * @param level the height of its core
 */
public record Blob(int[] pixels, Box box, double width, double level) {
  /** The blobs of a plane that have at least some area, the one with most contrast in all first. */
  public static List<Blob> find(Plane height, double threshold, double leastArea) {
    return find(RaisedPixels.of(height, threshold), leastArea);
  }

  /** The same among the pixels that exceed the threshold. */
  public static List<Blob> find(RaisedPixels raised, double leastArea) {
    List<Blob> blobs = new ArrayList<>();
    for (RaisedPixels part : raised.parts(leastArea)) {
      blobs.add(measure(part));
    }
    blobs.sort(Comparator.comparingDouble(blob -> -blob.area() * blob.level()));
    return blobs;
  }

  private static Blob measure(RaisedPixels part) {
    float[] values = part.values();
    double[] heights = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      heights[i] = values[i];
    }
    Box box = Bitmap.bounds(part.pixels(), part.width());
    // Across a ribbon of width w, the distance to the outside averages w / 4 + 1 / 2.
    return new Blob(
        part.pixels(), box, 4 * ChamferDepth.mean(part, box) - 2, Quantiles.of(heights, 0.75));
  }

  /** The number of its pixels. */
  public int area() {
    return pixels.length;
  }

  /** Length over width: about 12 for an open worm, 4 to 8 for a coil, and 2 for a disc. */
  public double elongation() {
    return area() / (width * width);
  }

  /** Whether this blob's box comes within a distance of another's. */
  boolean isNear(Blob other, double distance) {
    return box.grown((int) Math.ceil(distance)).overlap(other.box) > 0;
  }
}
