package org.wormbench.workbench.boxes;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.assay.Lawn;
import org.wormbench.imaging.boxes.Bounds;
import org.wormbench.imaging.boxes.Mark;
import org.wormbench.workbench.look.Look;
import org.wormbench.workbench.look.Picture;
import org.wormbench.workbench.look.Sketch;
import org.wormbench.workbench.look.Zoom;
import org.wormbench.workbench.state.Bench;
import org.wormbench.workbench.state.Boxes;
import org.wormbench.workbench.state.Change;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.picture.Palette;

/** Shows an image with its boxes, the model's suggestions and the lawn. */
final class Easel extends Sketch {
  private final Zoom zoom = new Zoom();
  private final Picture picture;
  private final Hand hand;
  private Optional<Boxes.Sheet> shown = Optional.empty();

  Easel(Composite parent, Bench bench, Supplier<String> label) {
    super(parent, bench, "Boxes", Change.BOXES);
    picture = new Picture(canvas());
    hand = new Hand(canvas(), bench.boxes(), zoom, label);
    bench
        .signals()
        .keep(
            canvas(),
            () -> {
              if (!bench.boxes().sheet().equals(shown)) {
                shown = bench.boxes().sheet();
                picture.set(shown.map(Boxes.Sheet::pixels));
                hand.deselect();
              }
            },
            Change.BOXES);
  }

  Hand hand() {
    return hand;
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    pen.setBackground(Look.DARKROOM);
    pen.fillRectangle(area);
    if (shown.isEmpty()) {
      hint(
          pen,
          area,
          Look.CAPTION,
          bench().boxes().marking().isPresent()
              ? ""
              : "Open a folder of images, or add a frame of the video, and drag a box around each worm and egg. Twenty images are enough to train a detector.");
      return;
    }
    Frame frame = shown.get().frame();
    zoom.lay(frame.width(), frame.height(), area);
    pen.setInterpolation(SWT.LOW);
    picture.draw(pen, x(0), y(0), zoom.scale() * frame.width(), zoom.scale() * frame.height());
    pen.setLineWidth(2);
    pen.setForeground(Look.colour(Palette.GREEN));
    hand.lawn()
        .map(Lawn::outline)
        .ifPresent(
            corners ->
                line(
                    pen,
                    corners.size(),
                    i -> x(corners.get(i).getX()),
                    i -> y(corners.get(i).getY())));
    pen.setLineWidth(1);
    pen.setLineStyle(SWT.LINE_DASH);
    bench()
        .boxes()
        .suggestions()
        .forEach(mark -> box(pen, mark, Words.format("%.2f", mark.score())));
    pen.setLineStyle(SWT.LINE_SOLID);
    List<Mark> marks = hand.marks();
    for (int i = 0; i < marks.size(); i++) {
      pen.setLineWidth(i == hand.selected() ? 3 : 2);
      box(pen, marks.get(i), i == hand.selected() ? marks.get(i).label() : "");
    }
    caption(pen, area, hand.drawsLawn() ? "Drag around the lawn." : "");
  }

  private double x(double edge) {
    return zoom.canvasX(edge - 0.5);
  }

  private double y(double edge) {
    return zoom.canvasY(edge - 0.5);
  }

  private void box(GC pen, Mark mark, String words) {
    Bounds box = mark.bounds();
    pen.setForeground(Look.colour(Palette.ofClass(mark.label())));
    pen.drawRectangle(
        (int) x(box.left()),
        (int) y(box.top()),
        (int) (zoom.scale() * box.width()),
        (int) (zoom.scale() * box.height()));
    // Words would hide the eggs around one that is drawn small.
    if (!words.isEmpty() && zoom.scale() * box.longSide() > 18) {
      pen.setForeground(Look.CAPTION);
      pen.drawString(
          " " + words + " ",
          (int) x(box.left()),
          (int) y(box.top()) - pen.getFontMetrics().getHeight() - 2);
    }
  }
}
