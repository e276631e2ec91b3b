package org.wormbench.tracking.fragment;

import java.util.List;

/**
 * The fragments and links found in a clump.
 *
 * @param fragments the worms within it
 * @param links which fragments, its entries and exits among them, are the same worm
 * @param lost the fragments whose worms were still in it when they could no longer be told apart
 */
public record ClumpSolution(
    int firstFrame,
    int lastFrame,
    List<Fragment> fragments,
    List<Link> links,
    List<Fragment> lost) {
  /**
   * Says that one fragment goes on as another.
   *
   * @param confidence from 0.5, a toss-up, to 1; NaN if the method has none
   */
  public record Link(Fragment before, Fragment after, double confidence) {}
}
