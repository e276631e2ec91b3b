package org.wormbench.workbench.runs;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.workbench.look.Picture;
import org.wormbench.workbench.look.Sketch;
import org.wormbench.workbench.state.Bench;
import org.wormbench.workbench.state.Change;
import org.wormbench.workbench.state.Lane;
import org.wormbench.workbench.video.Stain;
import org.wormbench.workflow.picture.Levels;
import org.wormbench.workflow.review.Examiner;

/** What the chosen segmenter makes of the frame at the cursor. */
final class SegmentPreview extends Sketch {
  private static final int MARGIN_PX = 12;
  private static final int SIDE = 120;

  /** It waits until the cursor has rested for so long, and so leaves the cores to scrubbing. */
  private static final int REST_MILLISECONDS = 150;

  private final Lane segmenting;
  private final Picture worm;
  private final Picture stain;
  private Optional<Seen> seen = Optional.empty();
  private String note = "";

  private record Seen(Box window, ImageData pixels, Stain stain, String words) {}

  SegmentPreview(Composite parent, Bench bench) {
    super(parent, bench, "Segmentation preview");
    RunPanel.size(this, SIDE);
    segmenting = bench.lane("previewing");
    worm = new Picture(canvas());
    stain = new Picture(canvas());
    bench
        .signals()
        .keep(
            canvas(),
            () ->
                show(
                    Optional.empty(),
                    bench.session().viewer().isPresent()
                        ? "Looking for the worm…"
                        : "Open a recording to see what the segmenter finds in it."),
            Change.OPENED,
            Change.VIDEO);
    Runnable rested = this::request;
    bench
        .signals()
        .keep(
            canvas(),
            () -> canvas().getDisplay().timerExec(REST_MILLISECONDS, rested),
            Change.CURSOR,
            Change.FORM,
            Change.PROJECT);
    parent
        .getShell()
        .getDisplay()
        .addFilter(SWT.Show, event -> bench.signals().later(this::request));
  }

  private void request() {
    if (canvas().isDisposed() || !canvas().isVisible() || bench().playhead().isPlaying()) {
      return;
    }
    int index = bench().playhead().frame();
    bench()
        .session()
        .examiner()
        .ifPresent(
            examiner ->
                segmenting.latest(
                    () -> examiner.frame(index).map(frame -> look(examiner, frame)),
                    found -> {
                      if (bench().session().examiner().equals(Optional.of(examiner))) {
                        show(found, "This frame is damaged.");
                      }
                    },
                    failure -> show(Optional.empty(), bench().dialogs().explain(failure))));
  }

  private static Seen look(Examiner examiner, Frame frame) {
    Examiner.Sight sight = examiner.see(frame);
    Stain stain = Stain.of(sight);
    Box window =
        stain.pixels().isEmpty()
            ? Plane.whole(frame)
            : stain.box().grown(MARGIN_PX).clipped(frame.width(), frame.height());
    Plane plane =
        Plane.binned(frame, window, 1 + Math.max(window.width(), window.height()) / (3 * SIDE));
    String words =
        stain.pixels().isEmpty()
            ? "No worm is found in this frame. Try another frame, a region or another segmenter."
            : "Preview: "
                + (sight.description().isEmpty() ? "worms are coloured" : sight.description())
                + "."
                + (sight.masks().size() > 1 ? " " + sight.masks().size() + " objects." : "");
    return new Seen(
        window, Picture.pixels(Levels.spanning(List.of(plane)).image(plane)), stain, words);
  }

  private void show(Optional<Seen> found, String otherwise) {
    seen = found;
    note = found.map(Seen::words).orElse(otherwise);
    worm.set(found.map(Seen::pixels));
    stain.set(found.flatMap(own -> own.stain().pixels()));
    canvas().redraw();
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    int side = seen.isPresent() ? SIDE : 0;
    seen.ifPresent(
        found -> {
          Box window = found.window();
          Box box = found.stain().box();
          double scale = (double) SIDE / Math.max(window.width(), window.height());
          double left = (SIDE - scale * window.width()) / 2;
          double top = (SIDE - scale * window.height()) / 2;
          worm.draw(pen, left, top, scale * window.width(), scale * window.height());
          stain.draw(
              pen,
              left + scale * (box.x() - window.x()),
              top + scale * (box.y() - window.y()),
              scale * box.width(),
              scale * box.height());
        });
    hint(pen, new Rectangle(side, 0, area.width - side, area.height), look().soft(), note);
  }
}
