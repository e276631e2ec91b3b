package org.wormbench.body.head;

import java.util.List;

/**
 * The user's hints on which end is the head.
 *
 * @param flip whether to take the other end than the one found, wherever no hint decides
 */
public record HeadOverride(boolean flip, List<Hint> hints) {
  /** No hints. */
  public static final HeadOverride NONE = new HeadOverride(false, List.of());

  /** In this frame, the head is the end nearer to this place in the frame's pixels. */
  public record Hint(int frame, double x, double y) {}
}
