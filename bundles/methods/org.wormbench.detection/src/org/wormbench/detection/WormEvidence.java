package org.wormbench.detection;

import java.util.List;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.Sorted;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Rescores an image's boxes by its sure worms. The network sees each object against the plate's
 * texture, so on a smooth plate a faint speck or track looks clear to it; but an egg or a larva has
 * a good part of a worm's contrast.
 */
final class WormEvidence {
  private static final double SURE = 0.8;

  /**
   * Below these shares of the sure worms' contrast and length, the odds fall with the fourth power.
   */
  private static final double LEAST_CONTRAST = 0.5;

  private static final double LEAST_LENGTH = 0.27;

  /**
   * An egg within this share of a worm's length from its line is not yet laid, or is a part of the
   * body.
   */
  private static final double HALF_WIDTH = 0.025;

  /** A shorter worm, in lengths of an egg, holds none, and may itself be a row of eggs. */
  private static final double ADULT_EGGS = 8;

  private static final double UNLIKELY = 0.03;

  /** Without a sure worm, so many sure eggs give the contrast that one should have. */
  private static final int LEAST_EGGS = 5;

  private WormEvidence() {}

  static List<CandidateBox> rescored(List<CandidateBox> all, Frame frame) {
    List<CandidateBox> eggs =
        all.stream()
            .filter(own -> own.mark().is(ObjectBox.EGG) && own.mark().score() >= SURE)
            .toList();
    List<CandidateBox> found =
        all.stream().map(own -> isRowOfEggs(own, eggs) ? own.withOdds(UNLIKELY) : own).toList();
    List<CandidateBox> sure =
        found.stream().filter(own -> own.line().isPresent() && own.mark().score() >= SURE).toList();
    if (sure.isEmpty()) {
      double ofEggs =
          eggs.size() < LEAST_EGGS
              ? 0
              : Quantiles.median(Sorted.spread(eggs, 50), egg -> ObjectContrast.of(egg, frame));
      return found.stream()
          .map(
              own ->
                  own.line().isPresent() && ofEggs > 0
                      ? own.withOdds(
                          falling(ObjectContrast.of(own, frame) / (LEAST_CONTRAST * ofEggs)))
                      : own)
          .toList();
    }

    double[] lengths = sure.stream().mapToDouble(CandidateBox::length).toArray();
    double contrast =
        Quantiles.weighted(
            sure.stream().mapToDouble(own -> ObjectContrast.of(own, frame)).toArray(),
            lengths,
            0.5);
    double length = Quantiles.weighted(lengths, lengths, 0.5);
    return found.stream()
        .map(
            own ->
                own.withOdds(
                    falling(ObjectContrast.of(own, frame) / (LEAST_CONTRAST * contrast))
                        * (own.line().isPresent()
                            ? falling(own.length() / (LEAST_LENGTH * length))
                            : liesInWorm(own, sure) ? UNLIKELY : 1)))
        .toList();
  }

  private static double falling(double share) {
    return share < 1 ? Math.pow(share, 4) : 1;
  }

  private static boolean liesInWorm(CandidateBox egg, List<CandidateBox> worms) {
    double x = egg.mark().bounds().centreX();
    double y = egg.mark().bounds().centreY();
    return worms.stream()
        .anyMatch(
            worm ->
                worm.length() > ADULT_EGGS * egg.length()
                    && worm.mark().bounds().contains(x, y)
                    && Centerlines.distanceTo(worm.line().orElseThrow(), x - 0.5, y - 0.5)
                        < HALF_WIDTH * worm.length());
  }

  private static boolean isRowOfEggs(CandidateBox worm, List<CandidateBox> eggs) {
    return worm.line()
        .filter(
            line ->
                eggs.stream()
                        .filter(
                            egg ->
                                worm.mark()
                                        .bounds()
                                        .contains(
                                            egg.mark().bounds().centreX(),
                                            egg.mark().bounds().centreY())
                                    && line.length() < ADULT_EGGS * egg.length()
                                    && Centerlines.distanceTo(
                                            line,
                                            egg.mark().bounds().centreX() - 0.5,
                                            egg.mark().bounds().centreY() - 0.5)
                                        < egg.length() / 2)
                        .mapToDouble(CandidateBox::length)
                        .sum()
                    > 0.35 * line.length())
        .isPresent();
  }
}
