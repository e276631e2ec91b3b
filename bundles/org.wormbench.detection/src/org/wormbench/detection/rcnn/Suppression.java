package org.wormbench.detection.rcnn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.wormbench.imaging.boxes.Mark;

/** Removes the boxes that repeat a better one. */
public final class Suppression {
  /** A box may overlap a better one by this much and lose nothing. */
  private static final double FREE = 0.3;

  /** One that exceeds that by the root of this keeps 1 / e of its score. */
  private static final double SOFTNESS = 0.3;

  /** One that overlaps it by more than this is the same object. */
  private static final double SAME = 0.85;

  /** The boxes of twins overlap by more than this. */
  private static final double TWINS = 0.45;

  private Suppression() {}

  /**
   * At most so many of some boxes, the best first, of which no two overlap by more than a limit.
   */
  static List<Mark> hard(List<Mark> marks, double mostIou, int most) {
    List<Mark> kept = new ArrayList<>();
    Iterator<Mark> sorted =
        marks.stream().sorted(Comparator.comparingDouble(mark -> -mark.score())).iterator();
    while (sorted.hasNext() && kept.size() < most) {
      Mark next = sorted.next();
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
  public static List<Mark> soft(List<Candidate> candidates, double leastScore) {
    List<Candidate> left = new ArrayList<>(candidates);
    List<Mark> kept = new ArrayList<>();
    while (!left.isEmpty()) {
      Candidate best =
          Collections.max(left, Comparator.comparingDouble(each -> each.mark().score()));
      left.remove(best);
      Mark taken = best.mark();
      // The square, as a neighbour with a box of its own also looks somewhat like a twin.
      double second = taken.score() * best.twin() * best.twin();
      boolean wanted =
          second >= leastScore && kept.stream().noneMatch(other -> overlap(taken, other) > TWINS);
      Optional<Candidate> twin =
          left.stream()
              .filter(other -> wanted && overlap(taken, other.mark()) > TWINS)
              .max(Comparator.comparingDouble(other -> lowered(other, taken).mark().score()));
      twin.ifPresent(left::remove);
      left.replaceAll(other -> lowered(other, taken));
      if (wanted) {
        Mark own = lowered(twin.orElse(best), taken).mark();
        left.add(new Candidate(own.scoring(Math.max(own.score(), second)), 0));
      }
      left.removeIf(other -> other.mark().score() < leastScore);
      kept.add(taken);
    }
    return kept;
  }

  private static double overlap(Mark one, Mark other) {
    double iou = one.bounds().iou(other.bounds());
    return iou > 0 && one.label().equals(other.label()) ? iou : 0;
  }

  private static Candidate lowered(Candidate candidate, Mark better) {
    double iou = overlap(candidate.mark(), better);
    return iou <= FREE
        ? candidate
        : new Candidate(
            candidate
                .mark()
                .scoring(
                    candidate.mark().score()
                        * (iou > SAME ? 0 : Math.exp(-(iou - FREE) * (iou - FREE) / SOFTNESS))),
            candidate.twin());
  }
}
