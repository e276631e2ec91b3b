package org.wormbench.segmentation.place;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.PixelGrid;

/**
 * A well, a chamber or a whole dish.
 *
 * @param name such as B3
 * @param corners those of its convex outline, in the frame's pixels
 */
public record Well(String name, List<Corner> corners) {
  /** A point of an outline. */
  public record Corner(double x, double y) {}

  /** The unnamed one that encloses some pixels of an image, which is binned by some factor. */
  static Well around(int[] pixels, int stride, double binning) {
    PixelGrid grid = new PixelGrid(0, 0, binning, stride);
    return new Well(
        "",
        Arrays.stream(Cv.convexHull(pixels, stride))
            .mapToObj(pixel -> new Corner(grid.frameX(pixel), grid.frameY(pixel)))
            .toList());
  }

  /** Its outline. */
  public Path2D outline() {
    Path2D path = new Path2D.Double();
    path.moveTo(corners.get(0).x(), corners.get(0).y());
    corners.forEach(corner -> path.lineTo(corner.x(), corner.y()));
    path.closePath();
    return path;
  }

  /** The distance from a place to it; 0 inside. */
  public double distanceTo(double x, double y) {
    return outline().contains(x, y)
        ? 0
        : IntStream.range(0, corners.size())
            .mapToDouble(
                i ->
                    Line2D.ptSegDist(
                        corners.get(i).x(), corners.get(i).y(), next(i).x(), next(i).y(), x, y))
            .min()
            .orElseThrow();
  }

  private Corner next(int corner) {
    return corners.get((corner + 1) % corners.size());
  }

  /** Its area, by the shoelace formula. */
  double areaPx() {
    return Math.abs(
            IntStream.range(0, corners.size())
                .mapToDouble(
                    i -> corners.get(i).x() * next(i).y() - corners.get(i).y() * next(i).x())
                .sum())
        / 2;
  }

  /** The same at another place. */
  public Well movedBy(double x, double y) {
    return new Well(
        name, corners.stream().map(corner -> new Corner(corner.x() + x, corner.y() + y)).toList());
  }
}
