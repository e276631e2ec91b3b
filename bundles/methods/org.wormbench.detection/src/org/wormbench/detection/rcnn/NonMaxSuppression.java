package org.wormbench.detection.rcnn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.signal.geometry.ObjectBox;

/** Removes the boxes that repeat a better one. */
public final class NonMaxSuppression {
  /** A box may overlap a better one by this much and lose nothing. */
  private static final double FREE = 0.3;

  /** One that exceeds that by the root of this keeps 1 / e of its score. */
  private static final double SOFTNESS = 0.3;

  /** The same two for eggs, which lie side by side and not on each other. */
  private static final double EGG_FREE = 0.2;

  private static final double EGG_SOFTNESS = 0.03;

  /** One that overlaps it by more than this is the same object. */
  private static final double SAME = 0.85;

  /** The boxes of twins overlap by more than this. */
  private static final double TWINS = 0.45;

  private NonMaxSuppression() {}

  /**
   * At most so many of some boxes, the best first, of which no two overlap by more than a limit.
   */
  static List<ObjectBox> hard(List<ObjectBox> marks, double mostIou, int most) {
    List<ObjectBox> kept = new ArrayList<>();
    Iterator<ObjectBox> sorted =
        marks.stream().sorted(Comparator.comparingDouble(mark -> -mark.score())).iterator();
    while (sorted.hasNext() && kept.size() < most) {
      ObjectBox next = sorted.next();
      if (kept.stream().allMatch(other -> other.bounds().iou(next.bounds()) <= mostIou)) {
        kept.add(next);
      }
    }
    return kept;
  }

  /**
   * The soft suppression of Bodla et al. 2017, within each class. It lowers a score where the plain
   * kind would drop the box, as worms that lie together have boxes that overlap. A box that is
   * thought to have a twin keeps one.
   */
  public static List<CandidateBox> soft(List<CandidateBox> candidates, double leastScore) {
    return OverlapGroups.of(candidates, EGG_FREE).stream()
        .flatMap(group -> softened(group, leastScore).stream())
        .sorted(Comparator.comparingDouble(own -> -own.mark().score()))
        .toList();
  }

  private static List<CandidateBox> softened(List<CandidateBox> candidates, double leastScore) {
    List<CandidateBox> left = new ArrayList<>(candidates);
    List<CandidateBox> kept = new ArrayList<>();
    while (!left.isEmpty()) {
      CandidateBox best =
          left.remove(
              (int)
                  IntStream.range(0, left.size())
                      .reduce(
                          (one, other) ->
                              left.get(other).mark().score() > left.get(one).mark().score()
                                  ? other
                                  : one)
                      .orElseThrow());
      ObjectBox taken = best.mark();
      // The square, as a neighbour with a box of its own also looks somewhat like a twin.
      double second = taken.score() * best.twin() * best.twin();
      boolean wanted =
          !taken.is(ObjectBox.EGG)
              && second >= leastScore
              && kept.stream()
                  .noneMatch(other -> OverlapGroups.overlap(taken, other.mark()) > TWINS);
      Optional<CandidateBox> twin =
          left.stream()
              .limit(wanted ? left.size() : 0)
              .filter(other -> OverlapGroups.overlap(taken, other.mark()) > TWINS)
              .max(Comparator.comparingDouble(other -> lowered(other, taken).mark().score()));
      twin.ifPresent(left::remove);
      left.replaceAll(other -> lowered(other, taken));
      if (wanted) {
        ObjectBox own = lowered(twin.orElse(best), taken).mark();
        left.add(
            new CandidateBox(
                own.scoring(Math.max(own.score(), second)), 0, twin.orElse(best).line()));
      }
      left.removeIf(other -> other.mark().score() < leastScore);
      kept.add(best);
    }
    return kept;
  }

  private static CandidateBox lowered(CandidateBox candidate, ObjectBox better) {
    double iou = OverlapGroups.overlap(candidate.mark(), better);
    if (iou <= EGG_FREE) {
      return candidate;
    }
    boolean egg = better.is(ObjectBox.EGG);
    double excess = Math.max(0, iou - (egg ? EGG_FREE : FREE));
    return candidate.scoring(
        candidate.mark().score()
            * (iou > SAME ? 0 : Math.exp(-excess * excess / (egg ? EGG_SOFTNESS : SOFTNESS))));
  }
}
