package org.wormbench.tracking.link;

import java.awt.geom.Point2D;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.Shift;
import org.wormbench.imaging.WormPatch;

/**
 * One connected object in one frame: a worm, a part of one, or several that touch.
 *
 * @param skeleton in the patch, if the mask is a simple ribbon
 * @param slenderness its length squared over its area: about 13 for an open worm; 0 for no ribbon
 * @param knocked how far the plate has been knocked so far, in the frame's pixels
 */
public record ConnectedObject(
    int frame,
    WormMask mask,
    WormPatch patch,
    Optional<Centerline> skeleton,
    double slenderness,
    Shift knocked) {
  /** One on a plate that has not been knocked. */
  ConnectedObject(int frame, WormMask mask, WormPatch patch, Optional<Centerline> skeleton) {
    this(
        frame,
        mask,
        patch,
        skeleton,
        skeleton.map(line -> Math.pow(line.length(), 2) / patch.mask().count()).orElse(0.0),
        Shift.NONE);
  }

  /** The same on a plate that has been knocked. */
  ConnectedObject knockedBy(Shift shift) {
    return new ConnectedObject(frame, mask, patch, skeleton, slenderness, shift);
  }

  /**
   * A line of the patch in working pixels: those of the plate before any knock, at the patch's
   * scale.
   */
  public Centerline toWorking(Centerline line) {
    return line.transformed(1, left(), top());
  }

  /** The patch's left edge, in working pixels. */
  public double left() {
    return (patch.window().x() - knocked.x()) * patch.scale();
  }

  /** Its top edge. */
  public double top() {
    return (patch.window().y() - knocked.y()) * patch.scale();
  }

  /** How many points of a line in working pixels lie on it. */
  public int holds(Centerline line) {
    int count = 0;
    for (int i = 0; i < line.size(); i++) {
      count +=
          patch
                  .mask()
                  .has((int) Math.round(line.x(i) - left()), (int) Math.round(line.y(i) - top()))
              ? 1
              : 0;
    }
    return count;
  }

  /** The same for a line that may be some working pixels away, from shifts of it each way. */
  public double holdsNear(Centerline line, double reach) {
    return Stream.of(-reach, 0.0, reach)
            .flatMap(x -> Stream.of(-reach, 0.0, reach).map(y -> line.transformed(1, x, y)))
            .mapToInt(this::holds)
            .sum()
        / 3.0;
  }

  /** Its centre of mass, in the frame's pixels. */
  Point2D centre() {
    return new Point2D.Double(
        patch.window().x() + patch.centreX() / patch.scale(),
        patch.window().y() + patch.centreY() / patch.scale());
  }

  /** The number of the frame's pixels that it shares with another, once that has been shifted. */
  int overlap(ConnectedObject other, Shift shift) {
    int across = (int) Math.round(shift.x());
    int down = (int) Math.round(shift.y());
    Box box = mask.bounds();
    Box theirs = shift.appliedTo(other.mask.bounds());
    int count = 0;
    for (int y = Math.max(box.y(), theirs.y());
        y < Math.min(box.y() + box.height(), theirs.y() + theirs.height());
        y++) {
      for (int x = Math.max(box.x(), theirs.x());
          x < Math.min(box.x() + box.width(), theirs.x() + theirs.width());
          x++) {
        count +=
            mask.at(x, y) == WormMask.Kind.WORM
                    && other.mask.at(x - across, y - down) == WormMask.Kind.WORM
                ? 1
                : 0;
      }
    }
    return count;
  }
}
