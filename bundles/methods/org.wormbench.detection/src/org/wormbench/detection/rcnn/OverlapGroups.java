package org.wormbench.detection.rcnn;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.signal.UnionFind;
import org.wormbench.signal.geometry.ObjectBox;

/** Groups the boxes of a class that overlap. */
final class OverlapGroups {
  private OverlapGroups() {}

  /**
   * The groups that are linked by more than some IoU, by a sweep from left to right and union-find.
   */
  static Collection<List<CandidateBox>> of(List<CandidateBox> candidates, double leastIou) {
    List<CandidateBox> sorted =
        candidates.stream()
            .sorted(Comparator.comparingDouble(own -> own.mark().bounds().left()))
            .toList();
    int[] parents = IntStream.range(0, sorted.size()).toArray();
    for (int i = 0; i < parents.length; i++) {
      ObjectBox one = sorted.get(i).mark();
      for (int k = i + 1;
          k < parents.length && sorted.get(k).mark().bounds().left() < one.bounds().right();
          k++) {
        if (overlap(one, sorted.get(k).mark()) > leastIou) {
          parents[UnionFind.root(parents, k)] = UnionFind.root(parents, i);
        }
      }
    }
    return IntStream.range(0, parents.length)
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> UnionFind.root(parents, i),
                TreeMap::new,
                Collectors.mapping(sorted::get, Collectors.toList())))
        .values();
  }

  /** The IoU of two boxes of one class, and else 0. */
  static double overlap(ObjectBox one, ObjectBox other) {
    double iou = one.bounds().iou(other.bounds());
    return iou > 0 && one.label().equals(other.label()) ? iou : 0;
  }
}
