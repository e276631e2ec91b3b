package org.wormbench.tracking.articulated;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.wormbench.api.geometry.Centerline;

/**
 * A chain of parts, each at a pixel of a patch and in one of some directions, with its match and
 * deformation cost.
 */
record PartChain(int[] x, int[] y, int[] direction, double cost) {
  /** The paper's 12 orientations, each of which a part may point along either way. */
  static final int DIRECTIONS = 24;

  static double radians(int direction) {
    return 2 * Math.PI * direction / DIRECTIONS;
  }

  /** The joints from one end to the other, in the patch, given a part's length. */
  Centerline joints(double partLength) {
    int last = x.length - 1;
    IntFunction<IntToDoubleFunction> ends =
        axis ->
            joint -> {
              IntToDoubleFunction half =
                  part ->
                      partLength
                          / 2
                          * (axis == 0
                              ? Math.cos(radians(direction[part]))
                              : Math.sin(radians(direction[part])));
              int[] centres = axis == 0 ? x : y;
              double behind =
                  joint == 0 ? Double.NaN : centres[joint - 1] + half.applyAsDouble(joint - 1);
              double ahead = joint > last ? behind : centres[joint] - half.applyAsDouble(joint);
              return joint == 0 ? ahead : (behind + ahead) / 2;
            };
    return Centerline.of(x.length + 1, ends.apply(0), ends.apply(1));
  }
}
