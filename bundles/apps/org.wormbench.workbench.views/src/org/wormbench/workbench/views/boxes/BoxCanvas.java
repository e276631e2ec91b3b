package org.wormbench.workbench.views.boxes;

import java.awt.geom.Point2D;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.assay.Lawn;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.ShownImage;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.ImageSlot;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.views.canvas.ThemedCanvas;
import org.wormbench.workbench.views.canvas.Viewport;

/** Shows an image with its boxes, the model's suggestions and the lawn. */
final class BoxCanvas extends ThemedCanvas {
  private final Viewport zoom = new Viewport();
  private final ImageSlot picture;
  private final BoxEditController editController;
  private Optional<ShownImage> shown = Optional.empty();

  BoxCanvas(Composite parent, Workbench bench, Supplier<String> label) {
    super(parent, bench, "Boxes", Topic.BOXES);
    picture = new ImageSlot(canvas());
    editController = new BoxEditController(canvas(), bench.boxes(), zoom, label);
    bench.keep(
        canvas(),
        () -> {
          if (!bench.boxes().sheet().equals(shown)) {
            shown = bench.boxes().sheet();
            picture.set(shown.map(ShownImage::pixels));
            editController.deselect();
          }
        },
        Topic.BOXES);
  }

  BoxEditController editController() {
    return editController;
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    pen.setBackground(Theme.IMAGE_BACKGROUND);
    pen.fillRectangle(area);
    if (shown.isEmpty()) {
      hint(
          pen,
          area,
          Theme.CAPTION,
          bench().boxes().labellingFolder().isPresent()
              ? ""
              : "Open a folder of images, or add a frame of the video, and drag a box around each worm and egg. Twenty images are enough to train a detector.");
      return;
    }
    Frame frame = shown.get().frame();
    zoom.lay(frame.width(), frame.height(), area);
    pen.setInterpolation(SWT.LOW);
    picture.draw(pen, x(0), y(0), zoom.scale() * frame.width(), zoom.scale() * frame.height());
    pen.setLineWidth(2);
    pen.setForeground(Theme.colour(Palette.GREEN));
    Consumer<List<Point2D>> drawOutline =
        corners ->
            line(pen, corners.size(), i -> x(corners.get(i).getX()), i -> y(corners.get(i).getY()));
    editController.lawn().map(Lawn::outline).ifPresent(drawOutline);
    pen.setLineWidth(1);
    pen.setLineStyle(SWT.LINE_DASH);
    bench()
        .boxes()
        .suggestions()
        .forEach(mark -> box(pen, mark, Words.format("%.2f", mark.score())));
    pen.setLineStyle(SWT.LINE_SOLID);
    List<ObjectBox> marks = editController.marks();
    for (int i = 0; i < marks.size(); i++) {
      pen.setLineWidth(i == editController.selected() ? 3 : 2);
      box(pen, marks.get(i), i == editController.selected() ? marks.get(i).label() : "");
    }
    caption(pen, area, editController.drawsLawn() ? "Drag around the lawn." : "");
  }

  private double x(double edge) {
    return zoom.canvasX(edge - 0.5);
  }

  private double y(double edge) {
    return zoom.canvasY(edge - 0.5);
  }

  private void box(GC pen, ObjectBox mark, String words) {
    Bounds box = mark.bounds();
    pen.setForeground(Theme.colour(Palette.ofClass(mark.label())));
    pen.drawRectangle(
        (int) x(box.left()),
        (int) y(box.top()),
        (int) (zoom.scale() * box.width()),
        (int) (zoom.scale() * box.height()));
    // Labels would hide the eggs around a box that is drawn small.
    if (!words.isEmpty() && zoom.scale() * box.longSide() > 18) {
      pen.setForeground(Theme.CAPTION);
      pen.drawString(
          " " + words + " ",
          (int) x(box.left()),
          (int) y(box.top()) - pen.getFontMetrics().getHeight() - 2);
    }
  }
}
