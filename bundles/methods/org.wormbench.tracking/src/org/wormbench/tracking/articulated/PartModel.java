package org.wormbench.tracking.articulated;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.wormbench.body.model.BodyModel;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;

/**
 * A worm as some rectangles.
 *
 * @param length that of each: twice the worm's width
 * @param width nine tenths of the worm's
 */
record PartModel(int count, double length, double width) {
  /** The "no match" rectangle reaches this far beyond the part. */
  private static final double RIM_PX = 2;

  private static final double[][] HEADINGS =
      IntStream.range(0, PartChain.DIRECTIONS)
          .mapToObj(
              each ->
                  new double[] {
                    Math.cos(PartChain.radians(each)), Math.sin(PartChain.radians(each))
                  })
          .toArray(double[][]::new);

  /**
   * From a worm's mean length and width. The parts' length is rounded so that they add up to the
   * worm's.
   */
  static PartModel of(BodyModel model) {
    double width = Arrays.stream(model.widths()).average().orElseThrow();
    int count = (int) Math.max(3, Math.round(model.length() / (2 * width)));
    return new PartModel(count, model.length() / count, 0.9 * width);
  }

  /**
   * The match cost of each orientation at each pixel near the object: its convolution with the
   * paper's kernel, negated.
   */
  float[][] matchCosts(Bitmap image) {
    int reach = (int) Math.ceil(Math.hypot(length / 2 + RIM_PX, width / 2 + RIM_PX));
    int side = 2 * reach + 1;
    Plane binary = image.toPlane();
    float[][] costs = new float[PartChain.DIRECTIONS / 2][];
    for (int turn = 0; turn < costs.length; turn++) {
      double cos = Math.cos(PartChain.radians(turn));
      double sin = Math.sin(PartChain.radians(turn));
      Plane kernel = new Plane(side, side);
      double sum = 0;
      for (int i = 0; i < side * side; i++) {
        double along = Math.abs((i % side - reach) * cos + (Math.floorDiv(i, side) - reach) * sin);
        double across = Math.abs((Math.floorDiv(i, side) - reach) * cos - (i % side - reach) * sin);
        boolean match = along <= length / 2 && across <= width / 2;
        kernel.values()[i] =
            (float)
                (match
                    ? -Math.exp(
                        -2
                            * (across * across / (width * width)
                                + along * along / (length * length)))
                    : along <= length / 2 + RIM_PX && across <= width / 2 + RIM_PX ? 1 : 0);
        sum -= Math.min(0, kernel.values()[i]);
      }
      for (int i = 0; i < side * side; i++) {
        kernel.values()[i] *= kernel.values()[i] < 0 ? (float) (width * length / sum) : 1;
      }
      costs[turn] = Cv.convolve(binary, kernel).values();
    }
    return costs;
  }

  /** The pixels of an object that a pose covers. */
  BitSet cover(PartChain pose, Bitmap image) {
    BitSet covered = new BitSet();
    for (int part = 0; part < count; part++) {
      double[] way = HEADINGS[pose.direction()[part]];
      int reachX = (int) (Math.abs(way[0]) * length / 2 + Math.abs(way[1]) * width / 2);
      int reachY = (int) (Math.abs(way[1]) * length / 2 + Math.abs(way[0]) * width / 2);
      for (int dy = -reachY; dy <= reachY; dy++) {
        for (int dx = -reachX; dx <= reachX; dx++) {
          if (Math.abs(dx * way[0] + dy * way[1]) <= length / 2
              && Math.abs(dy * way[0] - dx * way[1]) <= width / 2
              && image.has(pose.x()[part] + dx, pose.y()[part] + dy)) {
            covered.set((pose.y()[part] + dy) * image.width() + pose.x()[part] + dx);
          }
        }
      }
    }
    return covered;
  }
}
