package org.wormbench.imaging;

import org.wormbench.api.geometry.Centerline;

/**
 * One of the eight symmetries of a square: x and y are mirrored or not, and then perhaps swapped.
 */
public record SquareSymmetry(boolean mirrorsX, boolean mirrorsY, boolean swaps) {
  /** A square image in this symmetry. */
  public float[] apply(float[] image, int side) {
    float[] turned = new float[image.length];
    for (int i = 0; i < turned.length; i++) {
      int x = swaps ? i / side : i % side;
      int y = swaps ? i % side : i / side;
      turned[i] = image[(mirrorsY ? side - 1 - y : y) * side + (mirrorsX ? side - 1 - x : x)];
    }
    return turned;
  }

  /**
   * A line that was seen in such an image, measured from its middle, as it lies in the original.
   */
  public Centerline restore(Centerline line) {
    return Centerline.of(
        line.size(),
        i -> (mirrorsX ? -1 : 1) * (swaps ? line.y(i) : line.x(i)),
        i -> (mirrorsY ? -1 : 1) * (swaps ? line.x(i) : line.y(i)));
  }

  /** The same for a direction, in radians. */
  public double restore(double angle) {
    double unswapped = swaps ? Math.PI / 2 - angle : angle;
    double unmirrored = mirrorsX ? Math.PI - unswapped : unswapped;
    return mirrorsY ? -unmirrored : unmirrored;
  }
}
