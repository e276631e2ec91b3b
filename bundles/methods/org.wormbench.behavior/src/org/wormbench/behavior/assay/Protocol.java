package org.wormbench.behavior.assay;

import java.util.List;
import java.util.function.Predicate;
import org.wormbench.behavior.trace.WormTrace;

/**
 * What the worms of one recording were given.
 *
 * @param stimuli in the order of time
 */
public record Protocol(List<Stimulus> stimuli, List<Region> regions) {
  /** Whether a row's centroid lies in a region that passes a test. */
  public boolean holds(WormTrace trace, int row, Predicate<Region> which) {
    return regions.stream()
        .anyMatch(
            region ->
                which.test(region) && region.shape().contains(trace.x()[row], trace.y()[row]));
  }

  /** Whether it has both sides of a chemotaxis assay. */
  public boolean isChemotaxis() {
    return regions.stream()
        .map(Region::role)
        .toList()
        .containsAll(List.of(Region.TEST, Region.CONTROL));
  }

  /** 1 for a centroid on the test side, -1 on the control side, and else 0. */
  public int side(WormTrace trace, int row) {
    return (holds(trace, row, region -> Region.TEST.equals(region.role())) ? 1 : 0)
        - (holds(trace, row, region -> Region.CONTROL.equals(region.role())) ? 1 : 0);
  }
}
