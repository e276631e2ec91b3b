package org.wormbench.tracking.link;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.wormbench.imaging.Shift;
import org.wormbench.signal.Sorted;

/** Points in square cells, so that those near a place are found without a pass over all. */
public final class PointGrid {
  /** A shift is voted on by this many points, and looked for within this many cells. */
  private static final int VOTERS = 40;

  private static final int PROPOSERS = 5;
  private static final int SHIFT_CELLS = 3;

  /** A point agrees with a shift if it lands within this share of a cell from another. */
  private static final double AGREEING = 0.1;

  private final List<Point2D> points;
  private final double cellPx;
  private final Map<Long, List<Integer>> cells = new HashMap<>();

  /** Takes the side of a cell, which is best about a worm's length. */
  public PointGrid(List<Point2D> points, double cellPx) {
    this.points = points;
    this.cellPx = cellPx;
    for (int i = 0; i < points.size(); i++) {
      cells
          .computeIfAbsent(
              key(cell(points.get(i).getX()), cell(points.get(i).getY())), key -> new ArrayList<>())
          .add(i);
    }
  }

  private int cell(double coordinate) {
    return (int) Math.floor(coordinate / cellPx);
  }

  private static long key(int column, int row) {
    return column * 100_003L + row;
  }

  /** The indices of the points within some distance of a place. */
  public List<Integer> near(double x, double y, double reachPx) {
    int span = (int) Math.ceil(reachPx / cellPx);
    if (4.0 * span * span > points.size()) {
      return IntStream.range(0, points.size())
          .filter(i -> points.get(i).distance(x, y) <= reachPx)
          .boxed()
          .toList();
    }
    List<Integer> found = new ArrayList<>();
    for (int column = cell(x - reachPx); column <= cell(x + reachPx); column++) {
      for (int row = cell(y - reachPx); row <= cell(y + reachPx); row++) {
        for (int i : cells.getOrDefault(key(column, row), List.of())) {
          if (points.get(i).distance(x, y) <= reachPx) {
            found.add(i);
          }
        }
      }
    }
    return found;
  }

  /**
   * The one shift that carries most of some earlier points onto these, as when the plate is
   * knocked. None if they mostly stay where they were, or if there are not two to agree.
   */
  public Shift commonShiftFrom(List<Point2D> earlier) {
    List<Point2D> voters = Sorted.spread(earlier, VOTERS);
    ToLongFunction<Shift> votes =
        shift ->
            voters.stream()
                .filter(
                    from ->
                        !near(from.getX() + shift.x(), from.getY() + shift.y(), AGREEING * cellPx)
                            .isEmpty())
                .count();
    if (2 * votes.applyAsLong(Shift.NONE) >= voters.size()) {
      return Shift.NONE;
    }
    return Sorted.spread(voters, PROPOSERS).stream()
        .flatMap(
            from ->
                near(from.getX(), from.getY(), SHIFT_CELLS * cellPx).stream()
                    .map(points::get)
                    .map(to -> new Shift(to.getX() - from.getX(), to.getY() - from.getY())))
        .max(Comparator.comparingLong(votes))
        .filter(shift -> votes.applyAsLong(shift) >= Math.max(2, 0.6 * voters.size()))
        .map(shift -> meanShift(voters, shift))
        .orElse(Shift.NONE);
  }

  /** The mean of the steps that agree with a shift, in which each worm's own move cancels. */
  private Shift meanShift(List<Point2D> voters, Shift about) {
    List<Shift> steps =
        voters.stream()
            .flatMap(
                from ->
                    near(from.getX() + about.x(), from.getY() + about.y(), AGREEING * cellPx)
                        .stream()
                        .map(points::get)
                        .map(to -> new Shift(to.getX() - from.getX(), to.getY() - from.getY())))
            .toList();
    Shift sum = steps.stream().reduce(Shift.NONE, Shift::plus);
    return new Shift(sum.x() / steps.size(), sum.y() / steps.size());
  }
}
