package org.wormbench.tracking.result;

import java.awt.geom.Point2D;

/**
 * A time in which one object holds the same number of worms, two or more.
 *
 * @param x its mean centre, in the frame's pixels
 * @param isByEntries whether each was seen to go in; else the number is reckoned from its area
 */
public record HeadCount(
    int firstFrame, int lastFrame, double x, double y, int worms, boolean isByEntries) {
  /** The same in other frames. */
  public HeadCount during(int first, int last) {
    return new HeadCount(first, last, x, y, worms, isByEntries);
  }

  /** The same, lasting one more frame, in which its centre is at a place. */
  public HeadCount extendedTo(Point2D centre) {
    double frames = lastFrame - firstFrame + 2;
    return new HeadCount(
        firstFrame,
        lastFrame + 1,
        x + (centre.getX() - x) / frames,
        y + (centre.getY() - y) / frames,
        worms,
        isByEntries);
  }
}
