package org.wormbench.detection.rcnn;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.wormbench.signal.geometry.Bounds;

/** The shape of a box that the region proposal network starts from, in working pixels. */
public record AnchorBox(double width, double height) {
  private static final int ROUNDS = 30;

  /** The anchor with a box's shape. */
  public static AnchorBox of(Bounds bounds) {
    return new AnchorBox(bounds.width(), bounds.height());
  }

  /** The intersection over the union, about one centre. */
  public double likeness(AnchorBox other) {
    double shared = Math.min(width, other.width) * Math.min(height, other.height);
    return shared / (width * height + other.width * other.height - shared);
  }

  /** The index of the most similar among some anchors. */
  public int nearest(List<AnchorBox> anchors) {
    return IntStream.range(0, anchors.size())
        .boxed()
        .max(Comparator.comparingDouble(i -> likeness(anchors.get(i))))
        .orElseThrow();
  }

  /**
   * Moves some anchors to some boxes, by k-means on their likeness. Each box counts on its side
   * too, as images are turned in training. An anchor that is near to none stays where it is.
   */
  public static List<AnchorBox> fitted(List<AnchorBox> start, List<Bounds> boxes) {
    List<AnchorBox> shapes =
        boxes.stream()
            .flatMap(box -> Stream.of(of(box), new AnchorBox(box.height(), box.width())))
            .toList();
    List<AnchorBox> anchors = start;
    for (int round = 0; round < ROUNDS; round++) {
      List<AnchorBox> before = anchors;
      Map<Integer, List<AnchorBox>> groups =
          shapes.stream().collect(Collectors.groupingBy(shape -> shape.nearest(before)));
      anchors =
          IntStream.range(0, start.size())
              .mapToObj(i -> groups.getOrDefault(i, List.of(before.get(i))))
              .map(
                  group ->
                      new AnchorBox(
                          typical(group, AnchorBox::width), typical(group, AnchorBox::height)))
              .toList();
    }
    return anchors;
  }

  private static double typical(List<AnchorBox> group, ToDoubleFunction<AnchorBox> side) {
    return StatUtils.geometricMean(group.stream().mapToDouble(side).toArray());
  }

  Bounds in(int column, int row) {
    return Bounds.around(
        (column + 0.5) * RcnnGraphs.STRIDE, (row + 0.5) * RcnnGraphs.STRIDE, width, height);
  }

  /** Whether it is of an egg's size, so that two of its objects may lie in neighbouring cells. */
  boolean isTiny() {
    return Math.min(width, height) < 2.5 * RcnnGraphs.STRIDE
        || Math.max(width, height) < 3.5 * RcnnGraphs.STRIDE;
  }
}
