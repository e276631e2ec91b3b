package org.wormbench.workbench.views.plots;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.project.review.PostureTraces;
import org.wormbench.runtime.text.Words;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.ImageSlot;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.views.canvas.PixelAxis;
import org.wormbench.workbench.views.canvas.ThemedCanvas;
import org.wormbench.workbench.views.canvas.TimeScrubber;

/** Curvature, eigenworm amplitudes and image error over a span of time that follows the cursor. */
final class PosePlot extends ThemedCanvas {
  private static final int LEFT = 74;
  private static final int RIGHT = 10;
  private static final int TOP = 6;
  private static final double USUAL_SECONDS = 60;
  private static final int LEAST_FRAMES = 10;

  private final JobQueue sampling;
  private final ImageSlot picture;
  private Optional<PosePlotImage> traces = Optional.empty();
  private double from;
  private double span = USUAL_SECONDS;

  PosePlot(Composite parent, Workbench bench) {
    super(parent, bench, "Pose plot", Topic.CURSOR);
    sampling = bench.promptQueue("sampling");
    picture = new ImageSlot(canvas());
    TimeScrubber scrubbing = new TimeScrubber(bench.timeCursor());
    onPoint(
        event -> bench.editSession().poses().ifPresent(shown -> scrubbing.point(event, time())));
    canvas()
        .addListener(
            SWT.MouseVerticalWheel,
            event -> zoom(Math.pow(1.5, Math.signum(event.count)), time().value(event.x)));
    canvas().addListener(SWT.Resize, event -> sample());
    bench.keep(canvas(), () -> span = USUAL_SECONDS, Topic.OPENED);
    bench.keep(canvas(), this::sample, Topic.POSES, Topic.THEME);
    bench.keep(canvas(), this::follow, Topic.CURSOR);
  }

  /** The times that are shown. */
  PixelAxis time() {
    return new PixelAxis(from, from + span, LEFT, canvas().getSize().x - RIGHT);
  }

  /** Shows less time, or more, about a time. */
  void zoom(double times, double about) {
    from = about - (about - from) / times;
    span /= times;
    sample();
  }

  private void follow() {
    double now = bench().timeCursor().seconds();
    if (now < from - 1e-6 || now > from + span + 1e-6) {
      from = now - span * (bench().timeCursor().isPlaying() ? 0.05 : 0.5);
      sample();
    }
  }

  private void sample() {
    Optional<EditedPoses> selected = bench().editSession().poses();
    if (selected.isEmpty()) {
      traces = Optional.empty();
      canvas().redraw();
      return;
    }
    EditedPoses poses = selected.get();
    double first = poses.seconds()[0];
    double whole = Math.max(1e-3, poses.seconds()[poses.size() - 1] - first);
    span = Math.min(whole, Math.max(span, LEAST_FRAMES * whole / poses.size()));
    from = Math.max(first, Math.min(first + whole - span, from));
    PixelAxis time = time();
    PosePlotImage.Style paper = paper();
    sampling.latest(
        () -> PosePlotImage.of(poses, time.from(), time.to(), paper),
        found -> {
          traces = Optional.of(found).filter(own -> bench().editSession().poses().isPresent());
          picture.set(Optional.of(found.pixels()));
          canvas()
              .setToolTipText(
                  "Red bends clockwise from the head, and blue the other way. Stripes that fall to the right are forward crawling.");
          canvas().redraw();
        },
        bench().dialogs()::error);
  }

  private PosePlotImage.Style paper() {
    Point size = canvas().getSize();
    int axis = 2 * look().font(90).getFontData()[0].getHeight() + 4;
    return new PosePlotImage.Style(
        Math.max(10, size.x - LEFT - RIGHT),
        Math.max(30, size.y - TOP - axis),
        Math.max(1, canvas().getMonitor().getZoom() / 100.0),
        Theme.rgb(look().paper()),
        Theme.rgb(look().rule()),
        Theme.rgb(look().accent()));
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    if (traces.isEmpty()) {
      hint(
          pen,
          area,
          look().soft(),
          bench().editSession().poses().isPresent()
              ? ""
              : "Once a recording has poses, its kymograph, eigenworms and image error are shown here. Choose Find poses.");
      return;
    }
    PosePlotImage shown = traces.get();
    PosePlotImage.Style paper = shown.paper();
    picture.draw(pen, LEFT, TOP, paper.width(), paper.height());
    double modes = TOP + (paper.modesStart() + paper.modesEnd()) / 2.0;
    for (int mode = 0; mode < PostureTraces.MODES; mode++) {
      pen.setForeground(Theme.colour(PostureTraces.COLOURS.get(mode)));
      text(pen, "a" + (mode + 1), 8 + 20 * mode, modes, 0, 1);
    }
    pen.setForeground(look().soft());
    text(pen, "head", LEFT - 6, TOP, 1, 0);
    text(pen, "tail", LEFT - 6, TOP + paper.kymographEnd(), 1, 1);
    text(pen, Words.format("±%.0f", shown.mostAmplitude()), LEFT - 6, modes, 1, 0);
    double errors = TOP + (paper.errorsStart() + paper.height()) / 2.0;
    text(pen, "error", LEFT - 6, errors, 1, 1);
    text(pen, Words.format("0–%.2f", shown.mostError()), LEFT - 6, errors, 1, 0);
    PixelAxis time =
        new PixelAxis(
            shown.strips().fromSeconds(), shown.strips().toSeconds(), LEFT, LEFT + paper.width());
    time.drawTime(pen, look(), TOP + paper.height());
    time.drawCursor(pen, bench(), TOP - 3, TOP + paper.height());
  }
}
