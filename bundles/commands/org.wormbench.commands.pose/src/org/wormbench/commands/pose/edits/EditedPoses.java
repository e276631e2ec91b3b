package org.wormbench.commands.pose.edits;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseList;
import org.wormbench.api.result.Track;
import org.wormbench.commands.pose.settings.FrameRange;
import org.wormbench.signal.Sorted;

/**
 * One worm's poses, with any edits made. It never changes once it is handed out. Centerlines are
 * read on demand, so a million frames open at once.
 */
public final class EditedPoses {

  private static final FrameStatus[] STATUSES = FrameStatus.values();

  private final PoseColumns stored;
  private final byte[] statuses;
  private final BitSet flipped;
  private final BitSet settled;
  private final BitSet drawn = new BitSet();
  private final Map<Integer, PoseEdit.Mark> marks;

  private EditedPoses(
      PoseColumns stored,
      byte[] statuses,
      BitSet flipped,
      BitSet settled,
      Map<Integer, PoseEdit.Mark> marks) {
    this.stored = stored;
    this.statuses = statuses;
    this.flipped = flipped;
    this.settled = settled;
    this.marks = marks;
  }

  /** The poses as a run found them. */
  public static EditedPoses of(PoseColumns stored) {
    return new EditedPoses(stored, stored.statuses(), new BitSet(), new BitSet(), Map.of());
  }

  /** One worm's poses before a frame, and then another's. Either may be missing. */
  static EditedPoses spliced(
      String id, Optional<EditedPoses> before, int frame, Optional<EditedPoses> after) {
    int kept = before.map(poses -> poses.rowsBefore(frame)).orElse(0);
    int skipped = after.map(poses -> poses.rowsBefore(frame)).orElse(0);
    int size = kept + after.map(EditedPoses::size).orElse(0) - skipped;
    int segments =
        before.filter(poses -> kept > 0).map(poses -> poses.segment(kept - 1) + 1).orElse(0);
    IntFunction<EditedPoses> owner = row -> (row < kept ? before : after).orElseThrow();
    IntUnaryOperator own = row -> row < kept ? row : row - kept + skipped;
    Function<ToDoubleBiFunction<EditedPoses, Integer>, double[]> column =
        value ->
            IntStream.range(0, size)
                .mapToDouble(row -> value.applyAsDouble(owner.apply(row), own.applyAsInt(row)))
                .toArray();
    double[] numbers = column.apply(EditedPoses::segment);
    IntStream.range(kept, size).forEach(row -> numbers[row] += segments);
    EditedPoses like = before.or(() -> after).orElseThrow();
    EditedPoses spliced =
        of(
            new PoseColumns(
                id,
                column.apply(EditedPoses::frame),
                column.apply((poses, row) -> poses.seconds()[row]),
                column.apply((poses, row) -> poses.statuses[row]),
                column.apply(EditedPoses::imageError),
                column.apply(EditedPoses::headConfidence),
                numbers,
                column.apply((poses, row) -> poses.isCoiled(row) ? 1 : 0),
                row -> owner.apply(row).line(own.applyAsInt(row)),
                like.stored.widthsPx(),
                like.typicalError()));
    IntStream.range(0, size)
        .forEach(
            row -> spliced.settled.set(row, owner.apply(row).settled.get(own.applyAsInt(row))));
    return spliced;
  }

  /** These poses with an edit made that changes no identity. */
  EditedPoses edited(PoseEdit edit) {
    EditedPoses next =
        new EditedPoses(
            stored,
            statuses.clone(),
            (BitSet) flipped.clone(),
            (BitSet) settled.clone(),
            new HashMap<>(marks));
    next.drawn.or(drawn);
    switch (edit.kind()) {
      case HEAD -> next.orient(edit);
      case REJECT ->
          next.rows(edit.frames())
              .forEach(row -> next.statuses[row] = (byte) FrameStatus.REJECTED.code());
      default ->
          edit.marks()
              .forEach(
                  mark ->
                      next.row(mark.frame()).ifPresent(row -> next.set(row, mark, edit.kind())));
    }
    return next;
  }

  private void set(int row, PoseEdit.Mark mark, PoseEdit.Kind kind) {
    drawn.set(row, kind == PoseEdit.Kind.DRAW);
    marks.put(row, mark);
    statuses[row] = (byte) FrameStatus.RESOLVED.code();
    flipped.clear(row);
    settled.set(row);
  }

  private void orient(PoseEdit edit) {
    new HeadMarks(this, edit)
        .forEach(
            (row, opposed) -> {
              flipped.set(row, flipped.get(row) ^ opposed);
              settled.set(row);
            });
  }

  /** The worm's id. */
  public String worm() {
    return stored.worm();
  }

  /** The number of rows. */
  public int size() {
    return statuses.length;
  }

  /** A row's frame. */
  public int frame(int row) {
    return (int) stored.frames()[row];
  }

  /** Each row's time. */
  public double[] seconds() {
    return stored.seconds();
  }

  /** A frame's row, if it was analysed. */
  public OptionalInt row(int frame) {
    return rows(new FrameRange(frame, frame)).findAny();
  }

  /** The rows of some frames. */
  public IntStream rows(FrameRange frames) {
    return IntStream.range(rowsBefore(frames.first()), rowsBefore(frames.last() + 1));
  }

  int rowsBefore(int frame) {
    return Sorted.floor(stored.frames(), frame - 0.5) + 1;
  }

  /** A row's status. */
  public FrameStatus status(int row) {
    return STATUSES[statuses[row]];
  }

  /** Whether a row has a centerline. */
  public boolean isResolved(int row) {
    return status(row) == FrameStatus.RESOLVED;
  }

  /** Whether an edit has touched a row. */
  public boolean isEdited(int row) {
    return settled.get(row) || status(row) == FrameStatus.REJECTED;
  }

  /** Whether the user has rejected a row or drawn it, so that no refit may change it. */
  public boolean isPinned(int row) {
    return status(row) == FrameStatus.REJECTED || drawn.get(row);
  }

  /** The segment of a row. One that was drawn where there was none joins the last before it. */
  int segment(int row) {
    int at = row;
    while (at > 0 && stored.segments()[at] < 0) {
      at--;
    }
    return (int) Math.max(0, stored.segments()[at]);
  }

  /** A row's image error; NaN if nothing was fitted. */
  public double imageError(int row) {
    return marks.containsKey(row) ? marks.get(row).imageError() : stored.errors()[row];
  }

  double typicalError() {
    return stored.typicalError();
  }

  double headConfidence(int row) {
    return settled.get(row) ? 1 : stored.confidences()[row];
  }

  /** The head-first centerline in a frame, if it has one. */
  public Optional<Centerline> lineIn(int frame) {
    return row(frame).stream().boxed().findAny().flatMap(this::line);
  }

  /** A row's head-first centerline. */
  public Optional<Centerline> line(int row) {
    return !isResolved(row)
        ? Optional.empty()
        : Optional.ofNullable(marks.get(row))
            .map(PoseEdit.Mark::line)
            .or(() -> stored.lines().apply(row))
            .map(line -> flipped.get(row) ? line.reversed() : line);
  }

  /** Whether the body touches itself in a row. */
  public boolean isCoiled(int row) {
    return isResolved(row)
        && (marks.containsKey(row) ? marks.get(row).coiled() : stored.coils()[row] > 0);
  }

  /** The frames around a row in which the worm was followed without a break. */
  public FrameRange unbroken(int row) {
    IntUnaryOperator end =
        way ->
            IntStream.iterate(
                    row,
                    at ->
                        at >= 0
                            && at < size()
                            && (stored.segments()[at] < 0 || stored.segments()[at] == segment(row)),
                    at -> at + way)
                .filter(this::isResolved)
                .reduce(row, (last, next) -> next);
    return new FrameRange(frame(end.applyAsInt(-1)), frame(end.applyAsInt(1)));
  }

  /** All of a row. */
  public Pose pose(int row) {
    Optional<Centerline> line = line(row);
    return line.isEmpty()
        ? Pose.unresolved(
            frame(row),
            seconds()[row],
            isResolved(row) ? FrameStatus.POOR_FIT : status(row),
            imageError(row))
        : new Pose(
            frame(row),
            seconds()[row],
            FrameStatus.RESOLVED,
            line,
            imageError(row),
            headConfidence(row),
            segment(row),
            isCoiled(row));
  }

  /** Every pose. The widths go with the head that most frames have. */
  public Track track() {
    List<Double> widths = new ArrayList<>(stored.widthsPx());
    if (2L * flipped.cardinality() > IntStream.range(0, size()).filter(this::isResolved).count()) {
      Collections.reverse(widths);
    }
    return new Track(worm(), PoseList.of(size(), this::pose), widths);
  }
}
