package org.wormbench.workbench.views.video;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Cursor;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.commands.pose.settings.FrameRegion;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.text.Words;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.EditActions;
import org.wormbench.workbench.state.ViewOptions;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.views.canvas.ThemedCanvas;
import org.wormbench.workbench.views.canvas.Viewport;

/** The mouse tools of the video: move, draw, measure and mark a region. */
final class MouseTools {
  /** The centerline is grabbed from this many canvas pixels away. */
  private static final int REACH_PX = 8;

  /** A dragged point takes its neighbours along, over about this many points. */
  private static final double PULL_POINTS = 4;

  /** A press that moves less than this many canvas pixels is a click. */
  private static final int CLICK_PX = 3;

  private final Canvas canvas;
  private final Workbench bench;
  private final Viewport zoom;
  private final DrawingTools drawing;
  private final Supplier<Optional<ShownFrame>> shot;

  /** In the frame's pixels: the clicks of a new centerline, or the ends of a drag. */
  private final List<double[]> points = new ArrayList<>();

  private Point last = new Point(0, 0);
  private int grabbed = -1;
  private int frame;

  MouseTools(Canvas canvas, Workbench bench, Viewport zoom, Supplier<Optional<ShownFrame>> shot) {
    this.canvas = canvas;
    this.bench = bench;
    this.zoom = zoom;
    drawing = new DrawingTools(bench, zoom);
    this.shot = shot;
    canvas.addListener(SWT.MouseDown, this::press);
    canvas.addListener(SWT.MouseMove, this::move);
    canvas.addListener(SWT.MouseUp, event -> release());
    canvas.addListener(SWT.MouseDoubleClick, event -> finishLine());
    canvas.addListener(
        SWT.KeyDown,
        event -> {
          if (event.character == SWT.CR) {
            finishLine();
          }
        });
    canvas.addListener(
        SWT.MouseVerticalWheel,
        event -> {
          zoom.wheel(event, canvas);
          canvas.redraw();
        });
    bench.keep(canvas, this::forget, Topic.VIEW, Topic.OPENED);
    bench.keep(
        canvas,
        () -> {
          if (bench.timeCursor().frame() != frame) {
            forget();
          }
        },
        Topic.CURSOR);
  }

  private ViewOptions.Tool tool() {
    return bench.viewOptions().tool();
  }

  private void forget() {
    points.clear();
    grabbed = -1;
    Cursor cursor =
        tool() == ViewOptions.Tool.MOVE
            ? null
            : canvas.getDisplay().getSystemCursor(SWT.CURSOR_CROSS);
    // Setting a cursor forces an immediate repaint.
    if (!Objects.equals(cursor, canvas.getCursor())) {
      canvas.setCursor(cursor);
    }
  }

  private double[] place(Event event) {
    return new double[] {zoom.frameX(event.x), zoom.frameY(event.y)};
  }

  /** The centerline's point under the mouse; -1 if there is none. */
  private int under(Event event) {
    double[] at = place(event);
    return shot.get()
        .flatMap(ShownFrame::line)
        .filter(
            line ->
                bench.viewOptions().shows(ViewOptions.Overlay.CENTERLINE)
                    && !bench.timeCursor().isPlaying())
        .flatMap(
            line ->
                IntStream.range(0, line.size())
                    .boxed()
                    .filter(i -> line.distance(i, at[0], at[1]) * zoom.scale() <= REACH_PX)
                    .min(Comparator.comparingDouble(i -> line.distance(i, at[0], at[1]))))
        .orElse(-1);
  }

  private void press(Event event) {
    canvas.forceFocus();
    last = new Point(event.x, event.y);
    if (event.button != 1 || shot.get().flatMap(ShownFrame::image).isEmpty()) {
      return;
    }
    frame = shot.get().orElseThrow().index();
    if (tool() != ViewOptions.Tool.DRAW) {
      selectUnder(event);
      grabbed = tool() == ViewOptions.Tool.MOVE ? under(event) : -1;
      points.clear();
      points.addAll(List.of(place(event), place(event)));
    } else if (points.isEmpty()
        || apart(points.get(points.size() - 1), place(event)) * zoom.scale() > CLICK_PX) {
      points.add(place(event));
    }
    canvas.redraw();
  }

  /** A click on another worm selects it. */
  private void selectUnder(Event event) {
    double[] at = place(event);
    ToDoubleFunction<Centerline> away =
        line ->
            IntStream.range(0, line.size())
                    .mapToDouble(i -> line.distance(i, at[0], at[1]))
                    .min()
                    .orElseThrow()
                * zoom.scale();
    shot.get().orElseThrow().lines().entrySet().stream()
        .filter(
            worm ->
                tool() == ViewOptions.Tool.MOVE
                    && under(event) < 0
                    && away.applyAsDouble(worm.getValue()) <= REACH_PX)
        .min(Comparator.comparingDouble(worm -> away.applyAsDouble(worm.getValue())))
        .ifPresent(worm -> bench.editSession().select(worm.getKey()));
  }

  private static double apart(double[] one, double[] other) {
    return Math.hypot(one[0] - other[0], one[1] - other[1]);
  }

  private void move(Event event) {
    boolean left = (event.stateMask & SWT.BUTTON1) != 0;
    if ((event.stateMask & SWT.BUTTON2) != 0
        || left && tool() == ViewOptions.Tool.MOVE && grabbed < 0) {
      zoom.drag(event.x - last.x, event.y - last.y);
      canvas.redraw();
    } else if (left && tool() != ViewOptions.Tool.DRAW && points.size() == 2) {
      points.set(1, place(event));
      canvas.redraw();
    } else if (tool() == ViewOptions.Tool.MOVE) {
      canvas.setCursor(
          under(event) < 0 ? null : canvas.getDisplay().getSystemCursor(SWT.CURSOR_HAND));
    }
    last = new Point(event.x, event.y);
  }

  private void release() {
    if (tool() == ViewOptions.Tool.DRAW || points.size() != 2) {
      return;
    }
    if (DrawingTools.has(tool())) {
      List<double[]> ends = List.copyOf(points);
      forget();
      drawing.finish(ends.get(0), ends.get(1), shot.get().flatMap(ShownFrame::image).orElseThrow());
      return;
    }
    double length = apart(points.get(0), points.get(1));
    Optional<Centerline> line = dragged();
    Box box = spanned();
    ViewOptions.Tool used = tool();
    forget();
    canvas.redraw();
    if (length * zoom.scale() > CLICK_PX) {
      line.ifPresent(moved -> new EditActions(bench).draw(frame, moved));
      if (used == ViewOptions.Tool.MEASURE) {
        bench
            .dialogs()
            .askNumber(
                Words.format("The line is %.1f pixels long. How many micrometres is that?", length))
            .ifPresent(micrometres -> set("--um-per-px", Words.number(micrometres / length)));
      } else if (used == ViewOptions.Tool.REGION
          && Math.min(box.width(), box.height()) >= FrameRegion.LEAST_SIDE_PX) {
        set("--region", new FrameRegion(box).toString());
      }
    }
  }

  private void set(String flag, String text) {
    bench.viewOptions().use(ViewOptions.Tool.MOVE);
    bench.session().change(bench.session().selected(), flag, List.of(text));
  }

  private void finishLine() {
    if (tool() == ViewOptions.Tool.DRAW && points.size() >= 2 && new EditActions(bench).canDraw()) {
      new EditActions(bench).draw(frame, clicked());
      bench.viewOptions().use(ViewOptions.Tool.MOVE);
    }
  }

  private Centerline clicked() {
    return Centerline.of(points.size(), i -> points.get(i)[0], i -> points.get(i)[1]);
  }

  private Box spanned() {
    Frame image = shot.get().flatMap(ShownFrame::image).orElseThrow();
    return clicked().bounds().clipped(image.width(), image.height());
  }

  /** The centerline as it is being dragged. */
  Optional<Centerline> dragged() {
    IntToDoubleFunction pull = i -> Math.exp(-Math.pow((i - grabbed) / PULL_POINTS, 2) / 2);
    return shot.get()
        .flatMap(ShownFrame::line)
        .filter(line -> grabbed >= 0)
        .map(
            line ->
                Centerline.of(
                    line.size(),
                    i -> line.x(i) + pull.applyAsDouble(i) * (points.get(1)[0] - points.get(0)[0]),
                    i ->
                        line.y(i) + pull.applyAsDouble(i) * (points.get(1)[1] - points.get(0)[1])));
  }

  /** How the tool in use works. */
  Optional<String> advice() {
    return Optional.ofNullable(
        Map.of(
                ViewOptions.Tool.DRAW,
                "Click along the worm from its head. Enter finishes, Esc cancels.",
                ViewOptions.Tool.MEASURE,
                "Drag along something whose length you know.",
                ViewOptions.Tool.REGION,
                "Drag a rectangle around all the places where the worm goes.",
                ViewOptions.Tool.ARENA,
                "Drag from the middle of the arena to its rim. Esc ends.",
                ViewOptions.Tool.WELL,
                "Drag from the middle of each well to its wall. Esc ends.",
                ViewOptions.Tool.PLACE,
                "Drag from the middle of the region to its edge. Esc ends.",
                ViewOptions.Tool.WORM,
                "Click on a worm or two. Esc ends.",
                ViewOptions.Tool.NOT_WORM,
                "Click on what must not be taken for a worm. Esc ends.")
            .get(tool()));
  }

  /** Draws what is drawn on the recording, and the drag or the line in progress. */
  void draw(GC pen) {
    bench.session().entry().ifPresent(entry -> drawing.draw(pen, entry));
    if (DrawingTools.has(tool()) && points.size() == 2) {
      drawing.preview(pen, points.get(0), points.get(1));
    } else if (tool() == ViewOptions.Tool.REGION && points.size() == 2) {
      drawRegion(pen, spanned());
    } else if (tool() != ViewOptions.Tool.MOVE) {
      pen.setForeground(Theme.colour(Palette.ORANGE));
      if (points.size() >= 2) {
        Centerline line = clicked().smoothlyResampled(Centerline.POINTS);
        ThemedCanvas.line(
            pen, line.size(), i -> zoom.canvasX(line.x(i)), i -> zoom.canvasY(line.y(i)));
      }
      points.forEach(
          point ->
              ThemedCanvas.dot(
                  pen, pen.getForeground(), zoom.canvasX(point[0]), zoom.canvasY(point[1]), 3));
    }
  }

  void drawRegion(GC pen, Box box) {
    pen.setForeground(Theme.colour(Palette.ORANGE));
    pen.setLineStyle(SWT.LINE_DASH);
    pen.drawRectangle(
        (int) zoom.canvasX(box.x() - 0.5),
        (int) zoom.canvasY(box.y() - 0.5),
        (int) (box.width() * zoom.scale()),
        (int) (box.height() * zoom.scale()));
    pen.setLineStyle(SWT.LINE_SOLID);
  }
}
