package org.wormbench.commands.pose.edits;

import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.wormbench.commands.pose.settings.FrameRange;
import org.wormbench.signal.geometry.Centerlines;

/** Finds the frames that a head edit would flip. */
final class HeadMarks {
  private final EditedPoses poses;
  private final FrameRange frames;

  /** For the row of each mark, whether the line there starts at the other end. */
  private final TreeMap<Integer, Boolean> opposed = new TreeMap<>();

  HeadMarks(EditedPoses poses, PoseEdit edit) {
    this.poses = poses;
    frames = edit.frames();
    edit.marks()
        .forEach(
            mark ->
                poses
                    .lineIn(mark.frame())
                    .map(line -> line.resampled(2))
                    .ifPresent(
                        ends ->
                            opposed.put(
                                poses.row(mark.frame()).orElseThrow(),
                                Centerlines.agreement(mark.line(), ends) < 0)));
  }

  /**
   * Each frame follows the nearest mark in its own segment, within which a run keeps the head at
   * one end.
   */
  void forEach(BiConsumer<Integer, Boolean> action) {
    poses.rows(frames).filter(poses::isResolved).forEach(row -> applyNearestMark(row, action));
  }

  private void applyNearestMark(int row, BiConsumer<Integer, Boolean> action) {
    Integer before = opposed.floorKey(row);
    Integer after = opposed.ceilingKey(row);
    boolean back = before != null && poses.segment(before) == poses.segment(row);
    boolean on = after != null && poses.segment(after) == poses.segment(row);
    if (back || on) {
      action.accept(
          row, opposed.get(back && (!on || row - before <= after - row) ? before : after));
    }
  }
}
