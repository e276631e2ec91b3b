package org.wormbench.detection;

import java.util.List;
import java.util.stream.DoubleStream;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Adapts the eggs' prior to an image. The network was trained where eggs are common. Where they
 * lie, many are beyond doubt; so many doubtful ones without those are debris.
 */
public final class EggPrior {
  private static final double SURE = 0.9;
  private static final double POSSIBLE = 0.3;

  /** The odds fall once under this share of the possible eggs is sure. */
  private static final double USUAL_SHARE = 0.3;

  /** A few eggs tell little, so the usual share counts as so many more. */
  private static final int PSEUDO_EGGS = 8;

  /**
   * What the network takes for an egg keeps this score, so that it stays within the count's
   * interval.
   */
  private static final double DOUBTED = 0.21;

  private EggPrior() {}

  /** The odds fall gently if the set is known to have eggs, and else steeply. */
  public static List<CandidateBox> rescored(List<CandidateBox> found, boolean eggsSeen) {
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
    double odds = Math.min(1, Math.pow(share / USUAL_SHARE, eggsSeen ? 1 : 4));
    return found.stream()
        .map(own -> own.mark().is(ObjectBox.EGG) ? lowered(own, odds) : own)
        .toList();
  }

  private static CandidateBox lowered(CandidateBox egg, double odds) {
    return egg.scoring(
        Math.max(
            egg.withOdds(odds).mark().score(),
            egg.mark().score() < Detector.USUAL_SCORE ? 0 : DOUBTED + 0.01 * egg.mark().score()));
  }
}
