package org.wormbench.detection.assay;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;

/**
 * Where the bacteria are, in the pixels of a series' first image.
 *
 * @param numbers a circle's x, y and radius; or the x and y of each corner
 */
public record Lawn(List<Double> numbers) {
  /** Reads {@code X,Y,RADIUS} or {@code X1,Y1,X2,Y2,X3,Y3...}. */
  public static Lawn parse(String text) {
    List<String> parts = List.of(text.strip().split("[ ,;]+"));
    if (parts.size() != 3 && (parts.size() < 6 || parts.size() % 2 != 0)
        || !parts.stream().allMatch(part -> part.matches("-?[0-9]{1,6}(\\.[0-9]+)?"))) {
      throw new InputException(
          "A lawn cannot be '" + text + "'.",
          "Give a circle as X,Y,RADIUS, or three or more corners as X1,Y1,X2,Y2,X3,Y3, in pixels.");
    }
    return new Lawn(parts.stream().map(Double::valueOf).toList());
  }

  /** Points along its outline, of which the last is the first. */
  public List<Point2D> outline() {
    List<Point2D> points = new ArrayList<>();
    double[] place = new double[6];
    for (PathIterator path = shape().getPathIterator(null, 0.5); !path.isDone(); path.next()) {
      points.add(
          path.currentSegment(place) == PathIterator.SEG_CLOSE
              ? points.get(0)
              : new Point2D.Double(place[0], place[1]));
    }
    return points;
  }

  /** Its area. */
  public Shape shape() {
    if (numbers.size() == 3) {
      double radius = Math.abs(numbers.get(2));
      return new Ellipse2D.Double(
          numbers.get(0) - radius, numbers.get(1) - radius, 2 * radius, 2 * radius);
    }
    Path2D outline = new Path2D.Double();
    outline.moveTo(numbers.get(0), numbers.get(1));
    IntStream.range(1, numbers.size() / 2)
        .forEach(i -> outline.lineTo(numbers.get(2 * i), numbers.get(2 * i + 1)));
    outline.closePath();
    return outline;
  }

  @Override
  public String toString() {
    return numbers.stream()
        .map(number -> BigDecimal.valueOf(number).stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(","));
  }
}
