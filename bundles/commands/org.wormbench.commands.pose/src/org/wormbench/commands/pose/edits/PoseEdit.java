package org.wormbench.commands.pose.edits;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.commands.pose.settings.FrameRange;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.text.Words;

/**
 * One correction. It stores the resulting state, not a change, so it also applies to a new run's
 * poses.
 *
 * @param other the second worm of a change of identity
 * @param marks for {@link Kind#HEAD}, head and tail in some of the frames; else each new centerline
 * @param by the name of the user's account
 * @param version that of Wormbench
 */
public record PoseEdit(
    Kind kind,
    WormReference worm,
    Optional<WormReference> other,
    FrameRange frames,
    List<Mark> marks,
    String by,
    Instant at,
    String version) {
  /** A long stretch gets this many marks, besides one at the start of each segment. */
  private static final int HEAD_MARKS = 200;

  /** What was done. */
  public enum Kind {
    /** The user said which end is the head. */
    HEAD,
    /** The user rejected the frames. */
    REJECT,
    /** The user drew or dragged a centerline. */
    DRAW,
    /** Wormbench fitted them again, from one that the user trusted. */
    REFIT,
    /** Two worms exchange their identities from a frame on. */
    SWAP,
    /** A later track goes on from an earlier one. */
    JOIN,
    /** A worm has a new identity from a frame on. */
    SPLIT,
    /** The user found that two worms keep their identities through a contact. */
    CONFIRM
  }

  /**
   * A head-first line in a frame.
   *
   * @param imageError NaN if it is not known
   */
  public record Mark(int frame, Centerline line, double imageError, boolean coiled) {}

  private static PoseEdit now(Kind kind, EditedPoses poses, FrameRange frames, List<Mark> marks) {
    return now(kind, WormReference.of(poses, frames.first()), Optional.empty(), frames, marks);
  }

  /** A change of identities from a frame on. */
  static PoseEdit identity(Kind kind, EditedPoses poses, WormReference other, int frame) {
    return now(
        kind,
        WormReference.of(poses, frame),
        Optional.of(other),
        new FrameRange(frame, frame),
        List.of());
  }

  private static PoseEdit now(
      Kind kind,
      WormReference worm,
      Optional<WormReference> other,
      FrameRange frames,
      List<Mark> marks) {
    return new PoseEdit(
        kind,
        worm,
        other,
        frames,
        marks,
        System.getProperty("user.name", ""),
        Instant.now().truncatedTo(ChronoUnit.SECONDS),
        Release.version());
  }

  /** Settles the head over some frames, at the other end or at the one where it is. */
  public static PoseEdit head(EditedPoses poses, FrameRange frames, boolean flip) {
    int[] rows = poses.rows(frames).filter(poses::isResolved).toArray();
    if (rows.length == 0) {
      throw new InputException(
          "Frames " + frames + " have no centerline, and so no head.",
          "Choose others, or draw one first.");
    }
    int stride = 1 + rows.length / HEAD_MARKS;
    List<Mark> sampled =
        IntStream.range(0, rows.length)
            .filter(i -> i % stride == 0 || poses.segment(rows[i]) != poses.segment(rows[i - 1]))
            .mapToObj(
                i -> {
                  Centerline ends = poses.line(rows[i]).orElseThrow().resampled(2);
                  return new Mark(
                      poses.frame(rows[i]), flip ? ends.reversed() : ends, Double.NaN, false);
                })
            .toList();
    return now(Kind.HEAD, poses, frames, sampled);
  }

  /** Takes the centerlines of some frames away. */
  public static PoseEdit reject(EditedPoses poses, FrameRange frames) {
    return now(Kind.REJECT, poses, frames, List.of());
  }

  /** Sets the centerlines of some frames, in their order. */
  public static PoseEdit lines(Kind kind, EditedPoses poses, List<Mark> marks) {
    return now(
        kind,
        poses,
        new FrameRange(marks.get(0).frame(), marks.get(marks.size() - 1).frame()),
        marks);
  }

  /** What it did, as a phrase. */
  public String describe() {
    String where =
        frames.first() == frames.last()
            ? "frame " + frames.first()
            : "frames " + frames.first() + "–" + frames.last();
    return switch (kind) {
      case HEAD -> "set the head in " + where;
      case SWAP ->
          "swapped worms " + worm.id() + " and " + other.orElseThrow().id() + " from " + where;
      case JOIN ->
          "joined worm " + other.orElseThrow().id() + " to worm " + worm.id() + " at " + where;
      case SPLIT ->
          "split worm " + other.orElseThrow().id() + " off worm " + worm.id() + " at " + where;
      case CONFIRM ->
          "confirmed the contact of worms "
              + worm.id()
              + " and "
              + other.orElseThrow().id()
              + " at "
              + where;
      case REJECT -> "rejected " + where;
      case DRAW -> "drew " + where;
      case REFIT -> "refitted " + Words.count(marks.size(), "frame") + " within " + where;
    };
  }
}
