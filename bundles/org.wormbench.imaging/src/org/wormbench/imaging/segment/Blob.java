package org.wormbench.imaging.segment;

import java.util.ArrayList;
import java.util.Arrays;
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
record Blob(int[] pixels, Box box, double width, double level) {
  /** More blobs than this are texture, and only the largest are looked at. */
  private static final int MAX_BLOBS = 200;

  private static final int MIN_AREA = 4;

  /** The blobs of a plane, the one with most contrast in all first. */
  static List<Blob> find(Plane height, double threshold) {
    Bitmap above = height.above(threshold);
    int[][] parts = Cv.components(above, 8).pixels();
    Arrays.sort(parts, Comparator.comparingInt(part -> -part.length));
    Plane depth = Cv.distance(above);
    List<Blob> blobs = new ArrayList<>();
    for (int i = 0; i < Math.min(parts.length, MAX_BLOBS) && parts[i].length >= MIN_AREA; i++) {
      blobs.add(measure(parts[i], height, depth));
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

  int area() {
    return pixels.length;
  }

  /** Length over width: about 12 for an open worm, 4 to 8 for a coil, and 2 for a disc. */
  double elongation() {
    return area() / (width * width);
  }

  /** Whether this blob's box comes within a distance of another's. */
  boolean isNear(Blob other, double distance) {
    return box.grown((int) Math.ceil(distance)).overlap(other.box) > 0;
  }
}
