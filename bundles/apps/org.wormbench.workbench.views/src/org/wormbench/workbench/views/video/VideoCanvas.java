package org.wormbench.workbench.views.video;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.commands.pose.edits.DoubtfulFrames;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.draw.DisplayRange;
import org.wormbench.project.ProjectEntry;
import org.wormbench.report.chart.Palette;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.OpenedEntry;
import org.wormbench.workbench.state.ViewOptions;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.ImageSlot;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.views.canvas.ThemedCanvas;
import org.wormbench.workbench.views.canvas.Viewport;

/** Shows the frame at the cursor, with its overlays. */
final class VideoCanvas extends ThemedCanvas {

  private final JobQueue decoding;
  private final JobQueue segmenting;
  private final Viewport zoom = new Viewport();
  private final ImageSlot picture;
  private final ImageSlot mask;
  private final MouseTools mouseTools;
  private Optional<ShownFrame> shot = Optional.empty();
  private Optional<DisplayRange> levels = Optional.empty();
  private Box masked = new Box(0, 0, 0, 0);
  private double gain = 1;
  private String trouble = "";
  private Consumer<Optional<ShownFrame>> watcher = shown -> {};

  VideoCanvas(Composite parent, Workbench bench) {
    super(parent, bench, "Video", Topic.PROJECT, Topic.VIEW);
    decoding = bench.promptQueue("decoding");
    segmenting = bench.newQueue("segmenting");
    picture = new ImageSlot(canvas());
    mask = new ImageSlot(canvas());
    mouseTools = new MouseTools(canvas(), bench, zoom, () -> shot);
    bench.keep(canvas(), this::reset, Topic.OPENED);
    bench.keep(
        canvas(), this::request, Topic.CURSOR, Topic.POSES, Topic.VIEW, Topic.FORM, Topic.PROJECT);
  }

  private void reset() {
    levels = Optional.empty();
    show(Optional.empty());
    request();
  }

  private void request() {
    bench()
        .session()
        .viewer()
        .ifPresent(
            viewer -> {
              int frame = bench().timeCursor().frame();
              Optional<EditedPoses> selected = bench().editSession().poses();
              List<EditedPoses> worms = bench().editSession().trackedWorms().worms();
              Optional<DisplayRange> kept = levels;
              double wanted = gain;
              decoding.latest(
                  () -> ShownFrame.of(viewer, frame, worms, selected, kept, wanted),
                  read -> {
                    if (bench().session().viewer().equals(Optional.of(viewer))) {
                      show(Optional.of(read));
                    }
                  },
                  this::fail);
            });
  }

  private void fail(Throwable failure) {
    trouble = bench().dialogs().explain(failure);
    canvas().redraw();
  }

  private void show(Optional<ShownFrame> next) {
    shot = next;
    trouble = "";
    levels = levels.or(() -> next.filter(own -> own.image().isPresent()).map(ShownFrame::levels));
    picture.set(next.flatMap(ShownFrame::pixels));
    Optional<Frame> image =
        next.flatMap(ShownFrame::image)
            .filter(frame -> bench().viewOptions().shows(ViewOptions.Overlay.MASK));
    image.ifPresentOrElse(this::segment, () -> mask.set(Optional.empty()));
    watcher.accept(next);
    canvas().redraw();
  }

  private void segment(Frame frame) {
    bench()
        .session()
        .examiner()
        .ifPresent(
            examiner ->
                segmenting.latest(
                    () -> MaskOverlay.of(examiner.see(frame)),
                    maskOverlay -> {
                      mask.set(maskOverlay.pixels());
                      masked = maskOverlay.box();
                      canvas().redraw();
                    },
                    this::fail));
  }

  /** Calls a listener for each frame that is shown. */
  void watch(Consumer<Optional<ShownFrame>> listener) {
    watcher = listener;
  }

  void setGain(double times) {
    gain = times;
    request();
  }

  void zoom(double times) {
    zoom.by(times, 0, 0);
    canvas().redraw();
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    pen.setBackground(Theme.IMAGE_BACKGROUND);
    pen.fillRectangle(area);
    Optional<Frame> image = shot.flatMap(ShownFrame::image);
    if (image.isEmpty() || !trouble.isEmpty()) {
      hint(pen, area, Theme.CAPTION, trouble.isEmpty() ? whyEmpty() : trouble);
      return;
    }
    zoom.lay(image.get().width(), image.get().height(), area);
    pen.setInterpolation(SWT.LOW);
    draw(pen, picture, Plane.whole(image.get()));
    if (bench().viewOptions().shows(ViewOptions.Overlay.MASK)) {
      draw(pen, mask, masked);
    }
    drawWorms(pen, shot.orElseThrow());
    bench()
        .session()
        .entry()
        .flatMap(entry -> entry.scope().region())
        .ifPresent(region -> mouseTools.drawRegion(pen, region.box()));
    mouseTools.draw(pen);
    caption(pen, area, mouseTools.advice().or(this::verdict).orElse(""));
  }

  private void draw(GC pen, ImageSlot layer, Box box) {
    layer.draw(
        pen,
        zoom.canvasX(box.x() - 0.5),
        zoom.canvasY(box.y() - 0.5),
        zoom.scale() * box.width(),
        zoom.scale() * box.height());
  }

  private String whyEmpty() {
    Optional<OpenedEntry> opened = bench().session().opened();
    if (opened.isEmpty() || bench().session().isIndexing()) {
      return bench()
          .session()
          .entry()
          .map(entry -> "Opening " + entry.name() + "…")
          .orElse("Open a recording, or drop one on the window, to see it here.");
    }
    ProjectEntry entry = opened.get().entry();
    if (opened.get().viewer().isPresent()) {
      return shot.isEmpty() ? "" : "This frame is damaged, and cannot be shown.";
    }
    return entry.isTracks()
        ? entry.name() + " holds tracks and no images. Its behaviour can be analysed."
        : opened
            .get()
            .trouble()
            .map(Throwable::getMessage)
            .orElse(
                entry.path() + " is not there.\nIf it was moved, choose File > Relink recording.");
  }

  private Optional<String> verdict() {
    return bench()
        .editSession()
        .poses()
        .flatMap(
            poses ->
                poses.row(shot.orElseThrow().index()).stream()
                    .mapToObj(row -> describe(poses, row))
                    .findAny());
  }

  private static String describe(EditedPoses poses, int row) {
    return Stream.of(
            poses.isResolved(row)
                ? new DoubtfulFrames(poses).of(row)
                : poses.status(row).label().replace('_', ' '),
            poses.isCoiled(row) ? "coiled" : "",
            poses.isEdited(row) && poses.isResolved(row) ? "edited" : "")
        .filter(word -> !word.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private void drawWorms(GC pen, ShownFrame shown) {
    ViewOptions viewOptions = bench().viewOptions();
    pen.setLineJoin(SWT.JOIN_ROUND);
    pen.setLineCap(SWT.CAP_ROUND);
    pen.setLineWidth(2);
    if (viewOptions.shows(ViewOptions.Overlay.TRAIL)) {
      pen.setForeground(Theme.colour(Palette.GREEN));
      line(
          pen,
          shown.trail().size(),
          i -> zoom.canvasX(shown.trail().get(i)[0]),
          i -> zoom.canvasY(shown.trail().get(i)[1]));
    }
    boolean several = bench().editSession().trackedWorms().worms().size() > 1;
    List<Rectangle> bodies = shown.lines().values().stream().map(this::onCanvas).toList();
    shown
        .lines()
        .forEach(
            (id, line) -> {
              boolean selected = shown.line().filter(line::equals).isPresent();
              Centerline body = selected ? mouseTools.dragged().orElse(line) : line;
              pen.setForeground(Theme.colour(Palette.ofWorm(id)));
              pen.setLineWidth(several && selected ? 3 : 2);
              if (viewOptions.shows(ViewOptions.Overlay.CENTERLINE)) {
                line(pen, body.size(), i -> zoom.canvasX(body.x(i)), i -> zoom.canvasY(body.y(i)));
              }
              if (viewOptions.shows(ViewOptions.Overlay.HEAD)) {
                dot(
                    pen,
                    Theme.colour(Palette.VERMILION),
                    zoom.canvasX(body.x(0)),
                    zoom.canvasY(body.y(0)),
                    several ? 3 : 5);
              }
              // A name would hide a worm that is drawn small.
              boolean roomy = zoom.canvasX(body.length()) - zoom.canvasX(0) > 50;
              if (several
                  && (selected || roomy)
                  && viewOptions.shows(ViewOptions.Overlay.CENTERLINE)) {
                pen.setBackground(Theme.IMAGE_BACKGROUND);
                Point at =
                    TagPlace.beside(
                        onCanvas(body),
                        pen.stringExtent(" " + id + " "),
                        bodies,
                        canvas().getClientArea());
                pen.drawString(" " + id + " ", at.x, at.y);
              }
            });
  }

  /** Where a worm is drawn, with room for its width. */
  private Rectangle onCanvas(Centerline line) {
    Box box = line.bounds();
    double margin = line.length() / 20;
    return new Rectangle(
        (int) zoom.canvasX(box.x() - margin),
        (int) zoom.canvasY(box.y() - margin),
        (int) (zoom.scale() * (box.width() + 2 * margin)),
        (int) (zoom.scale() * (box.height() + 2 * margin)));
  }
}
