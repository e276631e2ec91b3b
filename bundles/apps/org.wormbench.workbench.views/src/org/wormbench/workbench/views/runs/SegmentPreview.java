package org.wormbench.workbench.views.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.draw.DisplayRange;
import org.wormbench.project.review.FrameExaminer;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.ImageSlot;
import org.wormbench.workbench.views.canvas.ThemedCanvas;
import org.wormbench.workbench.views.video.MaskOverlay;

/**
 * Previews the chosen segmenter on the frame at the cursor, whole and with the worms enlarged. A
 * click teaches the segmenter.
 */
final class SegmentPreview extends ThemedCanvas {
  private static final int MARGIN_PX = 12;
  private static final int SIDE = 130;
  private static final int GAP = 6;
  private static final int WORDS_HEIGHT = 92;
  private static final String HOW = " Click a missed worm, or right-click what is none.";

  /** The preview waits until the cursor has rested this long, so that scrubbing stays fast. */
  private static final int REST_MILLISECONDS = 150;

  private final JobQueue segmenting;
  private final List<ImageSlot> pictures;
  private final ImageSlot maskOverlay;
  private Optional<Seen> seen = Optional.empty();
  private String note = "";

  /** A window of the frame, which is drawn to fill a square. */
  private record Pane(Box window, ImageData pixels) {
    static Pane of(Frame frame, Box window) {
      Plane plane =
          Plane.binned(frame, window, 1 + Math.max(window.width(), window.height()) / (3 * SIDE));
      return new Pane(window, ImageSlot.pixels(DisplayRange.spanning(List.of(plane)).image(plane)));
    }

    double scale() {
      return (double) SIDE / Math.max(window.width(), window.height());
    }
  }

  private record Seen(List<Pane> panes, MaskOverlay maskOverlay, String words) {}

  SegmentPreview(Composite parent, Workbench bench) {
    super(parent, bench, "Segmentation preview");
    RunPanel.size(this, SIDE + WORDS_HEIGHT);
    segmenting = bench.newQueue("previewing");
    pictures = List.of(new ImageSlot(canvas()), new ImageSlot(canvas()));
    canvas().addListener(SWT.MouseDown, this::teach);
    maskOverlay = new ImageSlot(canvas());
    Runnable clear =
        () ->
            show(
                Optional.empty(),
                bench.session().viewer().isPresent()
                    ? "Looking for the worm…"
                    : "Open a recording to see what the segmenter finds in it.");
    bench.keep(canvas(), clear, Topic.OPENED, Topic.VIDEO);
    Runnable rested = this::request;
    bench.keep(
        canvas(),
        () -> canvas().getDisplay().timerExec(REST_MILLISECONDS, rested),
        Topic.CURSOR,
        Topic.FORM,
        Topic.PROJECT);
    parent
        .getShell()
        .getDisplay()
        .addFilter(SWT.Show, event -> bench.eventBus().later(this::request));
  }

  private void teach(Event event) {
    int index = event.x / (SIDE + GAP);
    seen.filter(found -> index < found.panes().size())
        .map(found -> found.panes().get(index))
        .ifPresent(
            pane -> {
              int x = pane.window().x() + (int) ((event.x - index * (SIDE + GAP)) / pane.scale());
              int y = pane.window().y() + (int) (event.y / pane.scale());
              if (pane.window().contains(x, y)) {
                bench()
                    .session()
                    .click(x, y, event.button == 1 && (event.stateMask & SWT.SHIFT) == 0);
              }
            });
  }

  private void request() {
    if (canvas().isDisposed() || !canvas().isVisible() || bench().timeCursor().isPlaying()) {
      return;
    }
    int index = bench().timeCursor().frame();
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

  private static Seen look(FrameExaminer examiner, Frame frame) {
    FrameExaminer.Segmentation sight = examiner.see(frame);
    MaskOverlay maskOverlay = MaskOverlay.of(sight);
    List<Pane> panes = new ArrayList<>(List.of(Pane.of(frame, Plane.whole(frame))));
    if (maskOverlay.pixels().isPresent()) {
      panes.add(
          Pane.of(
              frame, maskOverlay.box().grown(MARGIN_PX).clipped(frame.width(), frame.height())));
    }
    String words =
        maskOverlay.pixels().isEmpty()
            ? "No worm is found in this frame. "
            : "Preview: "
                + (sight.description().isEmpty() ? "worms are coloured" : sight.description())
                + "."
                + (sight.masks().size() > 1 ? " " + sight.masks().size() + " objects." : "");
    return new Seen(panes, maskOverlay, words + HOW);
  }

  private void show(Optional<Seen> found, String otherwise) {
    seen = found;
    note = found.map(Seen::words).orElse(otherwise);
    for (int i = 0; i < pictures.size(); i++) {
      int index = i;
      pictures
          .get(i)
          .set(
              found.flatMap(own -> own.panes().stream().skip(index).findFirst()).map(Pane::pixels));
    }
    maskOverlay.set(found.flatMap(own -> own.maskOverlay().pixels()));
    canvas().setToolTipText(found.map(Seen::words).orElse(null));
    canvas().redraw();
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    List<Pane> panes = seen.map(Seen::panes).orElse(List.of());
    for (int i = 0; i < panes.size(); i++) {
      Box window = panes.get(i).window();
      Box box = seen.orElseThrow().maskOverlay().box();
      double scale = panes.get(i).scale();
      double left = i * (SIDE + GAP);
      pictures.get(i).draw(pen, left, 0, scale * window.width(), scale * window.height());
      maskOverlay.draw(
          pen,
          left + scale * (box.x() - window.x()),
          scale * (box.y() - window.y()),
          scale * box.width(),
          scale * box.height());
    }
    int top = panes.isEmpty() ? 0 : SIDE;
    hint(pen, new Rectangle(0, top, area.width, area.height - top), look().soft(), note);
  }
}
