package org.wormbench.tracking.fragment;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

  /** One with nothing in it, whose lists can be added to. */
  public static ClumpSolution empty(int firstFrame, int lastFrame) {
    return new ClumpSolution(
        firstFrame, lastFrame, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  /** Those of some entries and of its own fragments that nothing follows. */
  public List<Fragment> openEnds(List<Fragment> entries) {
    return unlinked(entries, Link::before);
  }

  /** Those of some exits and of its own fragments that follow nothing. */
  public List<Fragment> openStarts(List<Fragment> exits) {
    return unlinked(exits, Link::after);
  }

  private List<Fragment> unlinked(List<Fragment> outer, Function<Link, Fragment> side) {
    Set<Fragment> linked = links.stream().map(side).collect(Collectors.toSet());
    return Stream.concat(outer.stream(), fragments.stream())
        .filter(fragment -> !linked.contains(fragment))
        .toList();
  }
}
