package org.wormbench.tracking.link;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.tracking.result.HeadCount;

/**
 * Counts the worms in each object, as a flow through the links between frames. What goes in and has
 * not come out is still there, however the bodies hide one another. The area keeps that in bounds.
 */
final class HeadCounter {
  /** Worms that touch cover about this share of the area that they do apart. */
  private static final double USUAL_COVER = 0.9;

  /** A count is given up if its worms would cover less than this share, or more than this. */
  private static final double LEAST_COVER = 0.35;

  private static final double MOST_COVER = 1.3;

  private final double areaPx;
  private final List<HeadCount> counts = new ArrayList<>();
  private List<Content> before = List.of();

  /**
   * An object of a frame.
   *
   * @param parents the indices of the last frame's objects that it comes from
   */
  record Linked(ConnectedObject object, List<Integer> parents, boolean isAlone) {
    double areaPx() {
      return object.mask().areaPx();
    }
  }

  /** Some worms, and the area that they have apart. */
  private record Tally(int worms, double areaPx, boolean isByEntries) {
    Tally plus(Tally other, int sign) {
      return new Tally(
          worms + sign * other.worms,
          areaPx + sign * other.areaPx,
          isByEntries && other.isByEntries);
    }
  }

  /** An object's worms, and its index among the counts, or -1. */
  private record Content(Tally tally, int row) {}

  /** Takes the area of a typical worm. */
  HeadCounter(double areaPx) {
    this.areaPx = areaPx;
  }

  /** Takes the next frame's objects. */
  void add(List<Linked> objects) {
    // Union-find over the earlier objects: those with a child in common share out their worms.
    int[] group = IntStream.range(0, before.size()).toArray();
    objects.forEach(
        own ->
            own.parents()
                .forEach(parent -> group[root(group, parent)] = root(group, own.parents().get(0))));
    Content[] now = new Content[objects.size()];
    IntStream.range(0, now.length)
        .boxed()
        .sorted(
            Comparator.comparing((Integer i) -> !objects.get(i).isAlone())
                .thenComparingDouble(i -> objects.get(i).areaPx()))
        .collect(
            Collectors.groupingBy(
                i ->
                    objects.get(i).parents().isEmpty()
                        ? -1 - i
                        : root(group, objects.get(i).parents().get(0)),
                TreeMap::new,
                Collectors.toList()))
        .values()
        .forEach(
            children -> {
              List<Content> shared = share(children.stream().map(objects::get).toList());
              IntStream.range(0, children.size())
                  .forEach(i -> now[children.get(i)] = shared.get(i));
            });
    before = List.of(now);
  }

  private static int root(int[] group, int member) {
    int at = member;
    while (group[at] != at) {
      at = group[at];
    }
    return at;
  }

  /** Each child takes what its area says, and the last, which is the largest, takes the rest. */
  private List<Content> share(List<Linked> children) {
    List<Content> parents =
        children.stream()
            .flatMap(child -> child.parents().stream())
            .distinct()
            .map(before::get)
            .toList();
    Tally left =
        parents.stream()
            .map(Content::tally)
            .reduce(new Tally(0, 0, true), (sum, next) -> sum.plus(next, 1));
    List<Content> shared = new ArrayList<>();
    for (Linked child : children) {
      Tally own =
          child.isAlone()
              ? new Tally(1, child.areaPx(), true)
              : shared.size() == children.size() - 1 && fits(left, child)
                  ? left
                  : byArea(child, left);
      left = left.plus(own, -1);
      boolean goesOn =
          parents.size() == 1 && children.size() == 1 && parents.get(0).tally().equals(own);
      shared.add(
          new Content(
              own,
              own.worms() < 2
                  ? -1
                  : note(child.object(), own, goesOn ? parents.get(0).row() : -1)));
    }
    return shared;
  }

  private static boolean fits(Tally tally, Linked object) {
    return tally.worms() > 0
        && object.areaPx() > LEAST_COVER * tally.areaPx()
        && object.areaPx() < MOST_COVER * tally.areaPx();
  }

  /** In worms of the size of those that it comes from, if they are known. */
  private Tally byArea(Linked object, Tally from) {
    double each =
        from.isByEntries() && from.worms() > 0 && from.areaPx() > object.areaPx()
            ? from.areaPx() / from.worms()
            : areaPx;
    int worms = (int) Math.round(object.areaPx() / (USUAL_COVER * each));
    return new Tally(worms, worms * each, worms < 2);
  }

  private int note(ConnectedObject object, Tally tally, int row) {
    Point2D centre = object.centre();
    if (row >= 0) {
      counts.set(row, counts.get(row).extendedTo(centre));
      return row;
    }
    counts.add(
        new HeadCount(
            object.frame(),
            object.frame(),
            centre.getX(),
            centre.getY(),
            tally.worms(),
            tally.isByEntries()));
    return counts.size() - 1;
  }

  /** In the order of their first frames. */
  List<HeadCount> counts() {
    return counts;
  }
}
