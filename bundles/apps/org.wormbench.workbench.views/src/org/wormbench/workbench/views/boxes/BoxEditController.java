package org.wormbench.workbench.views.boxes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.assay.Lawn;
import org.wormbench.imaging.Plane;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.workbench.state.BoxesState;
import org.wormbench.workbench.views.canvas.Viewport;

/** Edits an image's boxes with the mouse and the keyboard. */
final class BoxEditController {
  /** An edge can be grabbed from this many canvas pixels away. */
  private static final int GRIP_PX = 5;

  private static final double LEAST_SIDE_PX = 2;

  private final BoxesState boxes;
  private final Viewport zoom;
  private final Canvas canvas;
  private final Supplier<String> label;
  private final List<Double> lawn = new ArrayList<>();
  private boolean drawsLawn;
  private int selected = -1;
  private Optional<Drag> drag = Optional.empty();
  private Optional<Bounds> moved = Optional.empty();
  private Point last = new Point(0, 0);

  /** A drag in progress: the box, where it started, and which of its four edges move. */
  private record Drag(Bounds box, double x, double y, BitSet edges) {
    Bounds to(double nowX, double nowY) {
      IntToDoubleFunction shift = edge -> edges.get(edge) ? edge % 2 == 0 ? nowX - x : nowY - y : 0;
      return Bounds.between(
          box.left() + shift.applyAsDouble(0),
          box.top() + shift.applyAsDouble(1),
          box.right() + shift.applyAsDouble(2),
          box.bottom() + shift.applyAsDouble(3));
    }
  }

  /** Takes the class that a new box gets. */
  BoxEditController(Canvas canvas, BoxesState boxes, Viewport zoom, Supplier<String> label) {
    this.canvas = canvas;
    this.boxes = boxes;
    this.zoom = zoom;
    this.label = label;
    Map.<Integer, Consumer<Event>>of(
            SWT.MouseDown,
            this::press,
            SWT.MouseMove,
            this::move,
            SWT.MouseUp,
            event -> release(),
            SWT.KeyDown,
            this::key,
            SWT.MouseVerticalWheel,
            event -> zoom.wheel(event, canvas))
        .forEach(
            (type, handler) ->
                canvas.addListener(
                    type,
                    event -> {
                      if (boxes.sheet().isPresent()) {
                        // The image may not have been painted at this size yet.
                        Frame frame = boxes.sheet().get().frame();
                        zoom.lay(frame.width(), frame.height(), canvas.getClientArea());
                        handler.accept(event);
                        canvas.redraw();
                      }
                    }));
  }

  /** The boxes as they are at this moment of a drag. */
  List<ObjectBox> marks() {
    List<ObjectBox> marks = new ArrayList<>(boxes.marks());
    moved.ifPresent(
        box -> {
          if (hasSelection()) {
            marks.set(selected, marks.get(selected).in(box));
          } else {
            marks.add(new ObjectBox(label.get(), box));
          }
        });
    return marks;
  }

  int selected() {
    return selected;
  }

  boolean hasSelection() {
    return selected >= 0 && selected < boxes.marks().size();
  }

  void deselect() {
    selected = -1;
  }

  boolean drawsLawn() {
    return drawsLawn;
  }

  void setDrawsLawn(boolean wanted) {
    drawsLawn = wanted;
  }

  /** The lawn that is being drawn, or else the folder's. */
  Optional<Lawn> lawn() {
    return lawn.size() >= 6 ? Optional.of(new Lawn(List.copyOf(lawn))) : boxes.lawn();
  }

  private double x(Event event) {
    return zoom.frameX(event.x) + 0.5;
  }

  private double y(Event event) {
    return zoom.frameY(event.y) + 0.5;
  }

  /** The edges of a box that a place is at. A small box keeps a middle by which to move it. */
  private BitSet edges(Bounds box, double x, double y) {
    double grip = GRIP_PX / zoom.scale();
    double[] inward = {x - box.left(), y - box.top(), box.right() - x, box.bottom() - y};
    BitSet edges = new BitSet();
    IntStream.range(0, 4)
        .filter(
            edge ->
                box.grown(grip).contains(x, y)
                    && inward[edge] < Math.min(grip, Math.min(box.width(), box.height()) / 4))
        .forEach(edges::set);
    return edges;
  }

  /** Within a box that is not selected a new one can be drawn, as worms overlap. */
  private void press(Event event) {
    canvas.forceFocus();
    last = new Point(event.x, event.y);
    double x = x(event);
    double y = y(event);
    if (event.button != 1 || drawsLawn) {
      return;
    }
    List<ObjectBox> marks = boxes.marks();
    if (!hasSelection()
        || !marks.get(selected).bounds().grown(GRIP_PX / zoom.scale()).contains(x, y)) {
      selected =
          IntStream.range(0, marks.size())
              .filter(i -> !edges(marks.get(i).bounds(), x, y).isEmpty())
              .findFirst()
              .orElse(-1);
    }
    Bounds box = hasSelection() ? marks.get(selected).bounds() : new Bounds(x, y, x, y);
    BitSet edges = edges(box, x, y);
    if (edges.isEmpty()) {
      edges.set(hasSelection() ? 0 : 2, 4);
    }
    drag = Optional.of(new Drag(box, x, y, edges));
  }

  private void move(Event event) {
    boolean far = Math.hypot(event.x - last.x, event.y - last.y) >= GRIP_PX;
    if ((event.stateMask & (SWT.BUTTON2 | SWT.BUTTON3)) != 0) {
      zoom.drag(event.x - last.x, event.y - last.y);
      last = new Point(event.x, event.y);
    } else if ((event.stateMask & SWT.BUTTON1) != 0 && drawsLawn && far) {
      lawn.addAll(List.of(Math.rint(x(event)), Math.rint(y(event))));
      last = new Point(event.x, event.y);
    } else if (far || moved.isPresent()) {
      moved =
          drag.map(
              own ->
                  own.to(x(event), y(event))
                      .within(Bounds.of(Plane.whole(boxes.sheet().orElseThrow().frame()))));
    }
  }

  private void release() {
    Optional<Drag> ended = drag;
    List<ObjectBox> marks = marks();
    Optional<Bounds> box = moved;
    drag = Optional.empty();
    moved = Optional.empty();
    if (lawn.size() >= 6) {
      drawsLawn = false;
      boxes.setLawn(lawn().orElseThrow());
    } else if (box.filter(own -> Math.min(own.width(), own.height()) >= LEAST_SIDE_PX)
        .isPresent()) {
      boxes.set(marks);
    } else if (box.isEmpty()) {
      ended.ifPresent(own -> click(own.x(), own.y()));
    }
    lawn.clear();
  }

  /** Selects the smallest box under a point. A suggestion is accepted first. */
  private void click(double x, double y) {
    Stream.concat(boxes.marks().stream(), boxes.suggestions().stream())
        .filter(mark -> mark.bounds().contains(x, y))
        .min(Comparator.comparingDouble(mark -> mark.bounds().area()))
        .ifPresent(
            mark -> {
              if (!boxes.marks().contains(mark)) {
                boxes.accept(List.of(mark));
              }
              selected =
                  boxes.marks().stream().map(ObjectBox::bounds).toList().indexOf(mark.bounds());
            });
  }

  private void key(Event event) {
    switch (event.keyCode) {
      case SWT.DEL, SWT.BS -> remove();
      case SWT.CR, SWT.KEYPAD_CR -> boxes.accept(boxes.suggestions());
      case SWT.PAGE_UP -> boxes.go(boxes.index() - 1);
      case SWT.PAGE_DOWN -> boxes.go(boxes.index() + 1);
      default -> event.doit = true;
    }
  }

  /** Removes the selected box. */
  void remove() {
    int gone = selected;
    if (hasSelection()) {
      deselect();
      boxes.set(
          IntStream.range(0, boxes.marks().size())
              .filter(i -> i != gone)
              .mapToObj(boxes.marks()::get)
              .toList());
    }
  }

  /** Gives the selected box the class that is chosen now. */
  void relabel() {
    if (hasSelection() && !boxes.marks().get(selected).label().equals(label.get())) {
      List<ObjectBox> marks = marks();
      marks.set(selected, new ObjectBox(label.get(), marks.get(selected).bounds()));
      boxes.set(marks);
    }
  }
}
