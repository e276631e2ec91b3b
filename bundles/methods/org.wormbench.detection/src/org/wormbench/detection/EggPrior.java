package org.wormbench.detection;

import java.util.List;
import java.util.stream.DoubleStream;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Adapts the eggs' prior to an image. The network was trained where eggs are common. Where they
 * lie, many are beyond doubt; so many doubtful ones without those are debris.
 */
final class EggPrior {
  private static final double SURE = 0.9;
  private static final double POSSIBLE = 0.3;

  /** The odds fall once under this share of the possible eggs is sure. */
  private static final double USUAL_SHARE = 0.3;

  /** A few eggs tell little, so the usual share counts as so many more. */
  private static final int PSEUDO_EGGS = 8;

  private EggPrior() {}

  static List<CandidateBox> rescored(List<CandidateBox> found) {
    double[] scores =
        found.stream()
            .map(CandidateBox::mark)
            .filter(mark -> mark.is(ObjectBox.EGG))
            .mapToDouble(ObjectBox::score)
            .filter(score -> score >= POSSIBLE)
            .toArray();
    double share =
        (DoubleStream.of(scores).filter(score -> score >= SURE).count() + USUAL_SHARE * PSEUDO_EGGS)
            / (scores.length + PSEUDO_EGGS);
    double odds = Math.min(1, Math.pow(share / USUAL_SHARE, 4));
    return found.stream()
        .map(own -> own.mark().is(ObjectBox.EGG) ? own.withOdds(odds) : own)
        .toList();
  }
}
