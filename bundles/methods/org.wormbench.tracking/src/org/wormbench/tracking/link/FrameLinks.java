package org.wormbench.tracking.link;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.wormbench.imaging.Shift;

/**
 * Which objects of one frame become which of the next. Open worms are paired by their centres, as a
 * swimmer may overlap its neighbour's last place more than its own. The rest are linked by overlap.
 */
final class FrameLinks {
  /** Two objects are linked if they share this much of the smaller one. */
  private static final double LINKED = 0.2;

  /** A clear pair of open worms may be this many times as far apart as other objects. */
  private static final double OPEN_REACH = 1.5;

  /** The areas of one open worm in two frames differ by less than this factor, */
  private static final double SAME_AREA = 1.25;

  /** and by less than this if it may have coiled or faded. */
  private static final double LIKE_AREA = 1.5;

  /** The indices of two objects. */
  record Link(int before, int after) {}

  private final List<ConnectedObject> before;
  private final List<ConnectedObject> after;
  private final List<Point2D> from;
  private final List<Point2D> to;
  private final PointGrid fromGrid;
  private final PointGrid toGrid;
  private final double nearPx;
  private final List<Link> links = new ArrayList<>();
  private final BitSet pairedBefore = new BitSet();
  private final BitSet pairedAfter = new BitSet();

  private FrameLinks(
      List<ConnectedObject> before, List<ConnectedObject> after, Shift knock, double nearPx) {
    this.before = before;
    this.after = after;
    this.nearPx = nearPx;
    from =
        before.stream()
            .map(ConnectedObject::centre)
            .<Point2D>map(at -> new Point2D.Double(at.getX() + knock.x(), at.getY() + knock.y()))
            .toList();
    to = after.stream().map(ConnectedObject::centre).toList();
    fromGrid = new PointGrid(from, 2 * nearPx);
    toGrid = new PointGrid(to, 2 * nearPx);
  }

  /** Takes how far the plate was knocked between the frames, and how far a centre can move. */
  static List<Link> between(
      List<ConnectedObject> before,
      List<ConnectedObject> after,
      Shift knock,
      double nearPx,
      WormPopulation population) {
    FrameLinks frames = new FrameLinks(before, after, knock, nearPx);
    frames.pairOpenWorms(population);
    frames.linkOverlapping(knock);
    frames.linkLeftOver();
    return frames.links;
  }

  private double distance(int old, int next) {
    return from.get(old).distance(to.get(next));
  }

  private double growth(int old, int next) {
    return after.get(next).mask().areaPx() / (double) before.get(old).mask().areaPx();
  }

  private static Optional<Integer> nearest(
      PointGrid grid,
      Point2D place,
      double reachPx,
      IntPredicate among,
      IntToDoubleFunction distance) {
    return grid.near(place.getX(), place.getY(), reachPx).stream()
        .sorted()
        .filter(among::test)
        .min(Comparator.comparingDouble(distance::applyAsDouble));
  }

  /** Whether each of a pair is at least twice as far from any other. */
  private boolean isClear(int old, int next) {
    double limit = 2 * distance(old, next);
    return toGrid.near(from.get(old).getX(), from.get(old).getY(), limit).size() <= 1
        && fromGrid.near(to.get(next).getX(), to.get(next).getY(), limit).size() <= 1;
  }

  private void pairOpenWorms(WormPopulation population) {
    for (int i = 0; i < before.size(); i++) {
      int old = i;
      if (!population.isOpen(before.get(old))) {
        continue;
      }
      nearest(toGrid, from.get(old), OPEN_REACH * nearPx, next -> true, next -> distance(old, next))
          .filter(next -> population.isOpen(after.get(next)))
          .filter(next -> Math.abs(Math.log(growth(old, next))) < Math.log(SAME_AREA))
          .filter(next -> isClear(old, next))
          .ifPresent(
              next -> {
                links.add(new Link(old, next));
                pairedBefore.set(old);
                pairedAfter.set(next);
              });
    }
  }

  private void linkOverlapping(Shift knock) {
    int[] unpaired =
        IntStream.range(0, before.size()).filter(old -> !pairedBefore.get(old)).toArray();
    for (int next = pairedAfter.nextClearBit(0);
        next < after.size();
        next = pairedAfter.nextClearBit(next + 1)) {
      for (int old : unpaired) {
        int smaller = Math.min(after.get(next).mask().areaPx(), before.get(old).mask().areaPx());
        if (after.get(next).overlap(before.get(old), knock) >= LINKED * smaller) {
          links.add(new Link(old, next));
        }
      }
    }
  }

  /** What overlaps nothing has gone into, or come out of, the nearest object that can hold it. */
  private void linkLeftOver() {
    for (int old : unlinked(before.size(), Link::before)) {
      nearest(
              toGrid,
              from.get(old),
              nearPx,
              next -> !pairedAfter.get(next) && growth(old, next) > 1 / LIKE_AREA,
              next -> distance(old, next))
          .ifPresent(next -> links.add(new Link(old, next)));
    }
    for (int next : unlinked(after.size(), Link::after)) {
      nearest(
              fromGrid,
              to.get(next),
              nearPx,
              old -> !pairedBefore.get(old) && growth(old, next) < LIKE_AREA,
              old -> distance(old, next))
          .ifPresent(old -> links.add(new Link(old, next)));
    }
  }

  /** The objects of one of the frames that have no link yet. */
  private int[] unlinked(int count, ToIntFunction<Link> side) {
    BitSet linked = new BitSet();
    links.stream().mapToInt(side).forEach(linked::set);
    return IntStream.range(0, count).filter(i -> !linked.get(i)).toArray();
  }
}
