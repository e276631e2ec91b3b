package org.wormbench.detection.rcnn;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.signal.geometry.Centerlines;

/**
 * Lowers the score of a worm whose centerline lies along those of better ones: a part of one, or
 * two arms of a crossing. Their boxes have shapes of their own, and so escape suppression.
 */
public final class CoveredWorms {
  /** A line covers what lies within about this share of its length. */
  private static final double REACH = 0.05;

  /**
   * A worm with the first share of its line uncovered loses all its score, and one with the second
   * none.
   */
  private static final double COVERED = 0.1;

  private static final double FREE = 0.45;

  private CoveredWorms() {}

  /** Takes boxes with the surest first, and keeps their order. */
  public static List<CandidateBox> lowered(List<CandidateBox> boxes) {
    List<CandidateBox> worms = new ArrayList<>();
    List<CandidateBox> all = new ArrayList<>();
    for (CandidateBox box : boxes) {
      CandidateBox own =
          box.line()
              .map(
                  line ->
                      box.scoring(
                          box.mark().score()
                              * kept(
                                  line,
                                  worms.stream()
                                      .filter(
                                          better ->
                                              better.mark().bounds().iou(box.mark().bounds()) > 0)
                                      .toList())))
              .orElse(box);
      all.add(own);
      if (own.line().isPresent() && own.mark().score() > COVERED) {
        worms.add(own);
      }
    }
    return all;
  }

  private static double kept(Centerline line, List<CandidateBox> better) {
    double free =
        IntStream.range(0, line.size())
            .mapToDouble(
                i ->
                    better.stream()
                        .mapToDouble(
                            worm ->
                                1
                                    - Math.min(1, 2 * worm.mark().score())
                                        * Math.exp(
                                            -Math.pow(
                                                Centerlines.distanceTo(
                                                        worm.line().orElseThrow(),
                                                        line.x(i),
                                                        line.y(i))
                                                    / (REACH * worm.length() + 1e-9),
                                                2)))
                        .reduce(1, (one, other) -> one * other))
            .average()
            .orElseThrow();
    return Math.max(0, Math.min(1, (free - COVERED) / (FREE - COVERED)));
  }
}
