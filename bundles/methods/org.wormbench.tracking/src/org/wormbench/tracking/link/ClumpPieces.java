package org.wormbench.tracking.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.imaging.Shift;

/**
 * A clump that holds piles, cut apart at them.
 *
 * @param piles the objects that hold too many worms for a joint fit
 * @param rest the others, in groups that are connected in space and time
 */
public record ClumpPieces(List<ConnectedObject> piles, List<List<ConnectedObject>> rest) {
  /**
   * Hysteresis: an object is a pile for as long as it has this share of the area that makes one.
   */
  private static final double LASTING = 0.55;

  /** Takes the area past which an object is a pile, in the frame's pixels. */
  public static ClumpPieces of(
      NavigableMap<Integer, List<ConnectedObject>> objects, double pileAreaPx) {
    List<ConnectedObject> all = objects.values().stream().flatMap(List::stream).toList();
    List<ConnectedObject> piles =
        connected(
                all.stream()
                    .filter(object -> object.mask().areaPx() > LASTING * pileAreaPx)
                    .toList())
            .stream()
            .filter(group -> group.stream().anyMatch(object -> object.mask().areaPx() > pileAreaPx))
            .flatMap(List::stream)
            .toList();
    Set<ConnectedObject> piled = identities(piles);
    return new ClumpPieces(
        piles,
        piles.isEmpty()
            ? List.of(all)
            : connected(all.stream().filter(object -> !piled.contains(object)).toList()));
  }

  /** Some objects by their frames. */
  public static NavigableMap<Integer, List<ConnectedObject>> byFrame(
      List<ConnectedObject> objects) {
    return objects.stream()
        .collect(Collectors.groupingBy(ConnectedObject::frame, TreeMap::new, Collectors.toList()));
  }

  private static Set<ConnectedObject> identities(List<ConnectedObject> objects) {
    Set<ConnectedObject> set = Collections.newSetFromMap(new IdentityHashMap<>());
    set.addAll(objects);
    return set;
  }

  /** A breadth-first search over the objects that overlap in consecutive frames. */
  private static List<List<ConnectedObject>> connected(List<ConnectedObject> objects) {
    NavigableMap<Integer, List<ConnectedObject>> frames = byFrame(objects);
    Set<ConnectedObject> left = identities(objects);
    List<List<ConnectedObject>> groups = new ArrayList<>();
    for (ConnectedObject seed : objects) {
      if (left.remove(seed)) {
        List<ConnectedObject> group = new ArrayList<>(List.of(seed));
        for (int next = 0; next < group.size(); next++) {
          ConnectedObject at = group.get(next);
          List<ConnectedObject> linked =
              Stream.of(-1, 1)
                  .flatMap(way -> frames.getOrDefault(at.frame() + way, List.of()).stream())
                  .filter(
                      other ->
                          left.contains(other)
                              && at.overlap(
                                      other,
                                      new Shift(
                                          at.knocked().x() - other.knocked().x(),
                                          at.knocked().y() - other.knocked().y()))
                                  > 0)
                  .toList();
          linked.forEach(left::remove);
          group.addAll(linked);
        }
        groups.add(group);
      }
    }
    return groups;
  }
}
