package org.wormbench.imaging.segment;

import java.util.Arrays;
import org.wormbench.api.geometry.Box;
import org.wormbench.imaging.RaisedPixels;

/**
 * Borgefors's 5 by 5 chamfer distance to the outside of a set, worked out on its own pixels alone.
 */
final class ChamferDepth {
  private static final int MARGIN = 2;
  private static final float DIAGONAL = 1.4f;
  private static final float KNIGHT = 2.1969f;
  private static final float FAR = 8192;

  private ChamferDepth() {}

  /** Its mean over a set within a box. The set is taken to go on beyond the edge of its image. */
  static double mean(RaisedPixels set, Box box) {
    Box around = box.grown(MARGIN);
    int stride = around.width();
    float[] depths = new float[stride * around.height()];
    Box seen = around.clipped(set.width(), set.height());
    if (seen.width() < stride || seen.height() < around.height()) {
      Arrays.fill(depths, FAR);
      for (int y = seen.y(); y < seen.y() + seen.height(); y++) {
        int at = (y - around.y()) * stride + seen.x() - around.x();
        Arrays.fill(depths, at, at + seen.width(), 0);
      }
    }
    int[] pixels = set.pixels();
    int[] places = new int[pixels.length];
    int corner = around.y() * stride + around.x();
    for (int i = 0; i < pixels.length; i++) {
      places[i] = pixels[i] + pixels[i] / set.width() * (stride - set.width()) - corner;
      depths[places[i]] = through(depths, places[i], -1, -stride, FAR);
    }
    double sum = 0;
    for (int i = pixels.length - 1; i >= 0; i--) {
      depths[places[i]] = through(depths, places[i], 1, stride, depths[places[i]]);
      sum += depths[places[i]];
    }
    return sum / pixels.length;
  }

  /** The least of a depth and those by way of the neighbours that a pass has visited. */
  private static float through(float[] depths, int at, int beside, int row, float known) {
    float straight = 1 + lesser(depths[at + beside], depths[at + row]);
    if (straight == 1) {
      return 1;
    }
    float diagonal = DIAGONAL + lesser(depths[at + row - 1], depths[at + row + 1]);
    float knight =
        KNIGHT
            + lesser(
                lesser(depths[at + row - 2], depths[at + row + 2]),
                lesser(depths[at + 2 * row - 1], depths[at + 2 * row + 1]));
    return lesser(lesser(known, straight), lesser(diagonal, knight));
  }

  private static float lesser(float one, float other) {
    return one < other ? one : other;
  }
}
