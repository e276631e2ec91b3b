package org.wormbench.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.wormbench.body.model.BodyModel;
import org.wormbench.tracking.fragment.ClumpSolution;
import org.wormbench.tracking.fragment.Fragment;

/**
 * Gives a worm that was lost in a clump its identity back by its length, width and contrast. That
 * is safe only for one that looks like no other that goes in or comes out. As a clump may hold
 * worms that were never seen, it must also be unlike a typical one.
 */
record Rejoiner(BodyModel typical) {
  /** The standard deviations of the logarithms, between two models of one worm. */
  private static final double LENGTH_SPREAD = 0.03;

  private static final double WIDTH_SPREAD = 0.06;
  private static final double LEVEL_SPREAD = 0.12;

  /** Two models are alike within this many standard deviations, and unlike beyond this many. */
  private static final double ALIKE = 2.5;

  private static final double UNLIKE = 5;

  /** Looks are no proof, so such a link is left for a person to check. */
  private static final double CONFIDENCE = 0.75;

  private static double distance(BodyModel one, BodyModel other) {
    double level = Math.log(one.level() / other.level()) / LEVEL_SPREAD;
    return Math.hypot(
        Math.hypot(
            Math.log(one.length() / other.length()) / LENGTH_SPREAD,
            one.widthDifference(other) / WIDTH_SPREAD),
        Double.isNaN(level) ? 0 : level);
  }

  /** A solution with the links that looks allow. Their worms stay among the lost. */
  ClumpSolution rejoin(ClumpSolution found, List<Fragment> entries, List<Fragment> exits) {
    List<Fragment> ends = found.openEnds(entries);
    List<Fragment> starts = found.openStarts(exits);
    List<ClumpSolution.Link> links = new ArrayList<>(found.links());
    for (Fragment lost : found.lost()) {
      List<Fragment> later =
          like(lost, starts).filter(start -> start.first().frame() > lost.last().frame()).toList();
      if (later.size() == 1
          && distance(lost.model(), typical) > UNLIKE
          && distance(lost.model(), later.get(0).model()) < ALIKE
          && like(later.get(0), ends)
              .filter(end -> end.last().frame() < later.get(0).first().frame())
              .toList()
              .equals(List.of(lost))) {
        links.add(new ClumpSolution.Link(lost, later.get(0), CONFIDENCE));
      }
    }
    return new ClumpSolution(
        found.firstFrame(), found.lastFrame(), found.fragments(), links, found.lost());
  }

  private static Stream<Fragment> like(Fragment fragment, List<Fragment> others) {
    return others.stream().filter(other -> distance(fragment.model(), other.model()) <= UNLIKE);
  }
}
