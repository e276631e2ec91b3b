package org.wormbench.signal;

/** Disjoint sets as a forest, in which each member has a parent and a root is its own. */
public final class UnionFind {
  private UnionFind() {}

  /** The root of a member's set. Shortens the way there in {@code parents}, by path halving. */
  public static int root(int[] parents, int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
