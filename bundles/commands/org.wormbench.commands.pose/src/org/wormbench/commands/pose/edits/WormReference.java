package org.wormbench.commands.pose.edits;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.signal.geometry.Centerlines;

/**
 * The worm that an edit is about. A new run may number worms anew, so it is also known by where it
 * lay.
 *
 * @param seen its line in one frame, if it ever had one
 */
public record WormReference(String id, Optional<PoseEdit.Mark> seen) {
  /** Another line is the same worm's if it lies within this share of its length. */
  private static final double SAME = 0.2;

  /** A worm by its last line before a frame, or else by its first. */
  static WormReference of(EditedPoses poses, int frame) {
    int before = poses.rowsBefore(frame);
    return new WormReference(
        poses.worm(),
        IntStream.concat(
                IntStream.iterate(before - 1, row -> row >= 0, row -> row - 1),
                IntStream.range(before, poses.size()))
            .filter(poses::isResolved)
            .limit(1)
            .boxed()
            .flatMap(row -> poses.line(row).stream().map(line -> mark(poses, row, line)))
            .findAny());
  }

  private static PoseEdit.Mark mark(EditedPoses poses, int row, Centerline line) {
    return new PoseEdit.Mark(poses.frame(row), line.resampled(5), Double.NaN, false);
  }

  /** Its index among some worms; -1 if it is none of them. */
  int among(List<EditedPoses> worms) {
    if (seen.isEmpty() || worms.size() == 1 && worms.get(0).worm().equals(id)) {
      return worms.stream().map(EditedPoses::worm).toList().indexOf(id);
    }
    Centerline line = seen.get().line();
    double[] apart =
        worms.stream()
            .mapToDouble(
                poses ->
                    poses
                        .lineIn(seen.get().frame())
                        .map(own -> own.resampled(line.size()))
                        .map(own -> Centerlines.gap(line, own))
                        .orElse(Double.POSITIVE_INFINITY))
            .toArray();
    return IntStream.range(0, apart.length)
        .boxed()
        .filter(i -> apart[i] < SAME)
        .min(Comparator.comparingDouble(i -> apart[i]))
        .orElse(-1);
  }
}
