package org.wormbench.workbench.state;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.commands.pose.edits.Doubt;
import org.wormbench.commands.pose.edits.PoseEdit;
import org.wormbench.commands.pose.settings.FrameRange;
import org.wormbench.project.review.FrameExaminer;

/** The edits that a user can make to the poses at the cursor. */
public record EditActions(Workbench bench) {
  /** Whether the selected worm was analysed at the cursor. */
  public boolean hasRow() {
    return bench.editSession().row().isPresent();
  }

  /** Whether it has a centerline there. */
  public boolean hasLine() {
    return hasRow()
        && bench
            .editSession()
            .poses()
            .orElseThrow()
            .isResolved(bench.editSession().row().getAsInt());
  }

  /** Whether there are images to draw on. */
  public boolean canDraw() {
    return hasRow() && bench.session().viewer().isPresent();
  }

  /** Moves to the next doubtful stretch or contact of any worm (1), or to the one before (-1). */
  public void seekDoubt(int way) {
    Doubt.next(
            bench.editSession().trackedWorms(),
            bench.editSession().poses().orElseThrow().worm(),
            bench.timeCursor().frame(),
            way)
        .ifPresentOrElse(
            this::show,
            () -> bench.say("No doubtful stretch or contact is left in this recording."));
  }

  private void show(Doubt doubt) {
    if (!doubt.worm().equals(bench.editSession().poses().orElseThrow().worm())) {
      bench.editSession().select(doubt.worm());
    }
    bench.timeCursor().seek(doubt.frame());
    bench.say("Frame " + doubt.frame() + ": " + doubt.reason() + ".");
  }

  /** Confirms that the selected worm keeps its identity through the contact at the cursor. */
  public void confirmContact() {
    int frame = bench.timeCursor().frame();
    bench.editSession().make((trackedWorms, poses) -> trackedWorms.confirm(poses, frame));
  }

  /**
   * Flips or confirms the head in the marked stretch, or else in the unbroken one around the
   * cursor.
   */
  public void settleHead(boolean flip) {
    Optional<FrameRange> marked = bench.timeCursor().stretch();
    OptionalInt row = bench.editSession().row();
    bench
        .editSession()
        .make(
            (trackedWorms, poses) ->
                PoseEdit.head(
                    poses, marked.orElseGet(() -> poses.unbroken(row.orElseThrow())), flip));
  }

  /** Rejects the marked stretch, or else the frame at the cursor. */
  public void reject() {
    int frame = bench.timeCursor().frame();
    FrameRange frames = bench.timeCursor().stretch().orElse(new FrameRange(frame, frame));
    bench.editSession().make((trackedWorms, poses) -> PoseEdit.reject(poses, frames));
  }

  /** Gives a frame the centerline through some points, from the head. */
  public void draw(int frame, Centerline points) {
    FrameExaminer examiner = bench.session().examiner().orElseThrow();
    bench.editSession().make((trackedWorms, poses) -> examiner.draw(poses, frame, points));
  }

  /** Fits the frames on both sides of the cursor again, from its centerline. */
  public void refit() {
    FrameExaminer examiner = bench.session().examiner().orElseThrow();
    int row = bench.editSession().row().orElseThrow();
    Optional<OpenedEntry> opened = bench.session().opened();
    AtomicReference<Optional<PoseEdit>> found = new AtomicReference<>();
    Runnable reselect =
        () ->
            bench
                .editSession()
                .poses()
                .filter(poses -> opened.equals(bench.session().opened()) && poses.isResolved(row))
                .ifPresent(
                    poses ->
                        bench
                            .jobs()
                            .runShortTask(
                                "Refitting from frame " + poses.frame(row),
                                task -> {
                                  found.set(examiner.refit(poses, row, task));
                                  return Outcome.of(
                                      found
                                          .get()
                                          .map(edit -> "Wormbench " + edit.describe() + ".")
                                          .orElse(
                                              "Its neighbours agree with it already, or fit better as they are."));
                                },
                                () ->
                                    found
                                        .get()
                                        .filter(edit -> opened.equals(bench.session().opened()))
                                        .ifPresent(
                                            edit ->
                                                bench
                                                    .editSession()
                                                    .make((trackedWorms, now) -> edit))));
    bench.editSession().afterWriting(reselect);
  }

  /**
   * Moves to the middle of the next contact, or of the next doubtful one, and selects one of its
   * worms.
   */
  public void seekContact(boolean doubtful) {
    bench.editSession().trackedWorms().contacts().stream()
        .filter(contact -> !doubtful || contact.isDoubtful())
        .map(Doubt::of)
        .filter(place -> place.frame() > bench.timeCursor().frame())
        .min(Comparator.comparingInt(Doubt::frame))
        .ifPresentOrElse(
            this::show,
            () -> bench.say("No " + (doubtful ? "doubtful " : "") + "contact follows this frame."));
  }

  /**
   * Swaps the selected worm with its nearest neighbour, or splits its track, from the cursor on; or
   * joins it to an earlier track.
   */
  public void identify(PoseEdit.Kind kind) {
    int frame = bench.timeCursor().frame();
    bench
        .editSession()
        .make(
            (trackedWorms, poses) ->
                kind == PoseEdit.Kind.SWAP
                    ? trackedWorms.swap(poses, frame)
                    : kind == PoseEdit.Kind.SPLIT
                        ? trackedWorms.split(poses, frame)
                        : trackedWorms.join(poses));
  }
}
