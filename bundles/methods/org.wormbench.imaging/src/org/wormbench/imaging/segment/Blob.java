package org.wormbench.imaging.segment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.wormbench.api.geometry.Box;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;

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
    Bitmap above = height.above(threshold);
    int[][] parts = Cv.components(above, 8).pixels();
    Plane depth = Cv.distance(above);
    List<Blob> blobs = new ArrayList<>();
    for (int[] part : parts) {
      if (part.length >= leastArea) {
        blobs.add(measure(part, height, depth));
      }
    }
    blobs.sort(Comparator.comparingDouble(blob -> -blob.area() * blob.level()));
    return blobs;
  }

  private static Blob measure(int[] pixels, Plane height, Plane depth) {
    double[] heights = new double[pixels.length];
    double depths = 0;
    for (int i = 0; i < pixels.length; i++) {
      heights[i] = height.values()[pixels[i]];
      depths += depth.values()[pixels[i]];
    }
    // Across a ribbon of width w, the distance to the outside averages w / 4 + 1 / 2.
    double width = 4 * depths / pixels.length - 2;
    return new Blob(
        pixels, Bitmap.bounds(pixels, height.width()), width, Quantiles.of(heights, 0.75));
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
