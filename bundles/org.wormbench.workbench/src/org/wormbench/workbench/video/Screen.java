package org.wormbench.workbench.video;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.workbench.look.Look;
import org.wormbench.workbench.look.Picture;
import org.wormbench.workbench.look.Sketch;
import org.wormbench.workbench.look.Zoom;
import org.wormbench.workbench.state.Bench;
import org.wormbench.workbench.state.Change;
import org.wormbench.workbench.state.Lane;
import org.wormbench.workbench.state.Opened;
import org.wormbench.workbench.state.Viewing;
import org.wormbench.workflow.picture.Levels;
import org.wormbench.workflow.picture.Palette;
import org.wormbench.workflow.project.Entry;
import org.wormbench.workflow.review.Doubts;
import org.wormbench.workflow.review.Poses;

/** Shows the frame at the cursor, with its overlays. */
final class Screen extends Sketch {

  private final Lane decoding;
  private final Lane segmenting;
  private final Zoom zoom = new Zoom();
  private final Picture picture;
  private final Picture mask;
  private final Gestures gestures;
  private Optional<Shot> shot = Optional.empty();
  private Optional<Levels> levels = Optional.empty();
  private Box masked = new Box(0, 0, 0, 0);
  private double gain = 1;
  private String trouble = "";
  private Consumer<Optional<Shot>> watcher = shown -> {};

  Screen(Composite parent, Bench bench) {
    super(parent, bench, "Video", Change.PROJECT, Change.VIEW);
    decoding = bench.promptLane("decoding");
    segmenting = bench.lane("segmenting");
    picture = new Picture(canvas());
    mask = new Picture(canvas());
    gestures = new Gestures(canvas(), bench, zoom, () -> shot);
    bench.signals().keep(canvas(), this::reset, Change.OPENED);
    bench
        .signals()
        .keep(
            canvas(),
            this::request,
            Change.CURSOR,
            Change.POSES,
            Change.VIEW,
            Change.FORM,
            Change.PROJECT);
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
              int frame = bench().playhead().frame();
              Optional<Poses> selected = bench().proofreader().poses();
              List<Poses> worms = bench().proofreader().cast().worms();
              Optional<Levels> kept = levels;
              double wanted = gain;
              decoding.latest(
                  () -> Shot.of(viewer, frame, worms, selected, kept, wanted),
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

  private void show(Optional<Shot> next) {
    shot = next;
    trouble = "";
    levels = levels.or(() -> next.filter(own -> own.image().isPresent()).map(Shot::levels));
    picture.set(next.flatMap(Shot::pixels));
    Optional<Frame> image =
        next.flatMap(Shot::image).filter(frame -> bench().viewing().shows(Viewing.Overlay.MASK));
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
                    () -> Stain.of(examiner.see(frame)),
                    stain -> {
                      mask.set(stain.pixels());
                      masked = stain.box();
                      canvas().redraw();
                    },
                    this::fail));
  }

  /** Tells of each frame that is shown. */
  void watch(Consumer<Optional<Shot>> listener) {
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
    pen.setBackground(Look.DARKROOM);
    pen.fillRectangle(area);
    Optional<Frame> image = shot.flatMap(Shot::image);
    if (image.isEmpty() || !trouble.isEmpty()) {
      hint(pen, area, Look.CAPTION, trouble.isEmpty() ? whyEmpty() : trouble);
      return;
    }
    zoom.lay(image.get().width(), image.get().height(), area);
    pen.setInterpolation(SWT.LOW);
    draw(pen, picture, Plane.whole(image.get()));
    if (bench().viewing().shows(Viewing.Overlay.MASK)) {
      draw(pen, mask, masked);
    }
    drawWorms(pen, shot.orElseThrow());
    bench()
        .session()
        .entry()
        .flatMap(entry -> entry.scope().region())
        .ifPresent(region -> gestures.drawRegion(pen, region.box()));
    gestures.draw(pen);
    caption(pen, area, gestures.advice().or(this::verdict).orElse(""));
  }

  private void draw(GC pen, Picture layer, Box box) {
    layer.draw(
        pen,
        zoom.canvasX(box.x() - 0.5),
        zoom.canvasY(box.y() - 0.5),
        zoom.scale() * box.width(),
        zoom.scale() * box.height());
  }

  private String whyEmpty() {
    Optional<Opened> opened = bench().session().opened();
    if (opened.isEmpty() || bench().session().isIndexing()) {
      return bench()
          .session()
          .entry()
          .map(entry -> "Opening " + entry.name() + "…")
          .orElse("Open a recording, or drop one on the window, to see it here.");
    }
    Entry entry = opened.get().entry();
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
        .proofreader()
        .poses()
        .flatMap(
            poses ->
                poses.row(shot.orElseThrow().index()).stream()
                    .mapToObj(
                        row ->
                            Stream.of(
                                    poses.isResolved(row)
                                        ? new Doubts(poses).of(row)
                                        : poses.status(row).label().replace('_', ' '),
                                    poses.isCoiled(row) ? "coiled" : "",
                                    poses.isEdited(row) && poses.isResolved(row) ? "edited" : "")
                                .filter(word -> !word.isEmpty())
                                .collect(Collectors.joining(", ")))
                    .findAny());
  }

  private void drawWorms(GC pen, Shot shown) {
    Viewing viewing = bench().viewing();
    pen.setLineJoin(SWT.JOIN_ROUND);
    pen.setLineCap(SWT.CAP_ROUND);
    pen.setLineWidth(2);
    if (viewing.shows(Viewing.Overlay.TRAIL)) {
      pen.setForeground(Look.colour(Palette.GREEN));
      line(
          pen,
          shown.trail().size(),
          i -> zoom.canvasX(shown.trail().get(i)[0]),
          i -> zoom.canvasY(shown.trail().get(i)[1]));
    }
    boolean several = bench().proofreader().cast().worms().size() > 1;
    shown
        .lines()
        .forEach(
            (id, line) -> {
              boolean selected = shown.line().filter(line::equals).isPresent();
              Centerline body = selected ? gestures.dragged().orElse(line) : line;
              pen.setForeground(Look.colour(Palette.ofWorm(id)));
              pen.setLineWidth(several && selected ? 3 : 2);
              if (viewing.shows(Viewing.Overlay.CENTERLINE)) {
                line(pen, body.size(), i -> zoom.canvasX(body.x(i)), i -> zoom.canvasY(body.y(i)));
              }
              if (viewing.shows(Viewing.Overlay.HEAD)) {
                dot(
                    pen,
                    Look.colour(Palette.VERMILION),
                    zoom.canvasX(body.x(0)),
                    zoom.canvasY(body.y(0)),
                    several ? 3 : 5);
              }
              // A name would hide a worm that is drawn small.
              boolean roomy = zoom.canvasX(body.length()) - zoom.canvasX(0) > 50;
              if (several && (selected || roomy) && viewing.shows(Viewing.Overlay.CENTERLINE)) {
                pen.setBackground(Look.DARKROOM);
                pen.drawString(
                    " " + id + " ",
                    (int) zoom.canvasX(body.x(0)) + 6,
                    (int) zoom.canvasY(body.y(0)) - 18);
              }
            });
  }
}
