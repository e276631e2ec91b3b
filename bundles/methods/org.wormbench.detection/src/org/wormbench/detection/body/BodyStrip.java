package org.wormbench.detection.body;

import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;

/**
 * The image along a line, straightened: a row for each of its points, and a column for each step
 * across it. A worm is positive in it, and the plate near 0.
 *
 * @param step the pixels between two columns
 */
record BodyStrip(Centerline line, double step, Plane contrast) {
  /** The columns on each side of the line. */
  static final int REACH = 24;

  /** Takes an image in which worms are brighter than the plate. */
  static BodyStrip along(Centerline line, Plane image, double step) {
    BodyStrip strip = new BodyStrip(line, step, new Plane(2 * REACH + 1, line.size()));
    float[] values = strip.contrast.values();
    int columns = strip.contrast.width();
    double[] margins = new double[2 * line.size()];
    for (int row = 0; row < line.size(); row++) {
      double[] normal = strip.normal(row);
      for (int column = -REACH; column <= REACH; column++) {
        values[row * columns + REACH + column] =
            (float)
                image.sample(line.x(row) + column * normal[0], line.y(row) + column * normal[1]);
      }
      margins[2 * row] = values[row * columns + 2];
      margins[2 * row + 1] = values[(row + 1) * columns - 3];
    }
    float plate = (float) Quantiles.of(margins, 0.4);
    for (int i = 0; i < values.length; i++) {
      values[i] -= plate;
    }
    return strip;
  }

  private double[] normal(int row) {
    int before = Math.max(0, row - 1);
    int after = Math.min(line.size() - 1, row + 1);
    double span = Math.max(1e-9, line.distance(before, line.x(after), line.y(after)));
    return new double[] {
      step * (line.y(before) - line.y(after)) / span, step * (line.x(after) - line.x(before)) / span
    };
  }

  int rows() {
    return line.size();
  }

  double at(int row, int column) {
    return contrast.at(REACH + Math.max(-REACH, Math.min(REACH, column)), row);
  }

  /** The mean over some columns, both ends included. */
  double mean(int row, int from, int to) {
    double sum = 0;
    for (int column = from; column <= to; column++) {
      sum += at(row, column);
    }
    return sum / (to - from + 1);
  }

  /** The line with each point moved aside by some columns. */
  Centerline shifted(double[] columns) {
    return Centerline.of(
        rows(),
        row -> line.x(row) + columns[row] * normal(row)[0],
        row -> line.y(row) + columns[row] * normal(row)[1]);
  }
}
