package org.wormbench.workbench.views.canvas;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.theme.Widgets;

/** A canvas that draws itself in the theme's colours. Its name is what a screen reader calls it. */
public abstract class ThemedCanvas {
  private final Canvas canvas;
  private final Workbench bench;

  /** Makes the canvas. It is drawn anew after each of some changes. */
  protected ThemedCanvas(Composite parent, Workbench bench, String name, Topic... changes) {
    this.bench = bench;
    canvas = Widgets.filling(new Canvas(parent, SWT.DOUBLE_BUFFERED | SWT.NO_BACKGROUND));
    canvas.setData(name);
    canvas
        .getAccessible()
        .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = name));
    canvas.addPaintListener(
        event -> {
          event.gc.setBackground(look().paper());
          event.gc.fillRectangle(canvas.getClientArea());
          event.gc.setAntialias(SWT.ON);
          event.gc.setFont(look().font(90));
          paint(event.gc, canvas.getClientArea());
        });
    bench.keep(
        canvas,
        canvas::redraw,
        Stream.concat(Stream.of(changes), Stream.of(Topic.THEME)).toArray(Topic[]::new));
  }

  /** Draws the content, after the background has been filled. */
  protected abstract void paint(GC pen, Rectangle area);

  /** The canvas. */
  public final Canvas canvas() {
    return canvas;
  }

  /** The state that the window's views share. */
  protected final Workbench bench() {
    return bench;
  }

  /** The theme. */
  protected final Theme look() {
    return bench.look();
  }

  /** Calls a listener where the left button is pressed, and as it is dragged. */
  protected final void onPoint(Consumer<Event> pointed) {
    canvas.addListener(
        SWT.MouseDown,
        event -> {
          canvas.forceFocus();
          if (event.button == 1) {
            pointed.accept(event);
          }
        });
    canvas.addListener(
        SWT.MouseMove,
        event -> {
          if ((event.stateMask & SWT.BUTTON1) != 0) {
            pointed.accept(event);
          }
        });
  }

  /** Says in the middle of an area why it is empty, and what to do. */
  protected final void hint(GC pen, Rectangle area, Color colour, String text) {
    TextLayout layout = new TextLayout(pen.getDevice());
    layout.setFont(look().font(100));
    layout.setText(text);
    layout.setAlignment(SWT.CENTER);
    int width = Math.max(40, Math.min(520, area.width - 24));
    layout.setWidth(width);
    pen.setForeground(colour);
    layout.draw(
        pen,
        area.x + (area.width - width) / 2,
        area.y + Math.max(0, area.height - layout.getBounds().height) / 2);
    layout.dispose();
  }

  /**
   * Draws text about a point. An alignment of 0 puts its left or top there, and 1 its right or
   * bottom.
   */
  public static void text(GC pen, String text, double x, double y, double across, double down) {
    Point size = pen.stringExtent(text);
    pen.drawString(text, (int) (x - across * size.x), (int) (y - down * size.y), true);
  }

  /** Draws a line through some points, broken where one is NaN. */
  public static void line(GC pen, int count, IntToDoubleFunction x, IntToDoubleFunction y) {
    org.eclipse.swt.graphics.Path path = new org.eclipse.swt.graphics.Path(pen.getDevice());
    boolean down = false;
    for (int i = 0; i < count; i++) {
      float across = (float) x.applyAsDouble(i);
      float up = (float) y.applyAsDouble(i);
      boolean known = Float.isFinite(across + up);
      if (known && down) {
        path.lineTo(across, up);
      } else if (known) {
        path.moveTo(across, up);
      }
      down = known;
    }
    pen.drawPath(path);
    path.dispose();
  }

  /** Writes a sentence in the corner of an image, unless it is empty. */
  protected static void caption(GC pen, Rectangle area, String text) {
    if (!text.isEmpty()) {
      Point size = pen.stringExtent(text);
      pen.setAlpha(200);
      pen.setBackground(Theme.IMAGE_BACKGROUND);
      pen.fillRoundRectangle(area.x + 6, area.y + 6, size.x + 14, size.y + 6, 8, 8);
      pen.setAlpha(255);
      pen.setForeground(Theme.CAPTION);
      pen.drawString(text, area.x + 13, area.y + 9, true);
    }
  }

  /** Draws a dot. */
  public static void dot(GC pen, Color colour, double x, double y, int radius) {
    pen.setBackground(colour);
    pen.fillOval(
        (int) Math.round(x) - radius, (int) Math.round(y) - radius, 2 * radius, 2 * radius);
  }

  /** Draws a legend, right-aligned at a point. */
  protected final void key(GC pen, int right, int top, List<String> names, List<Integer> colours) {
    int x = right;
    for (int i = names.size() - 1; i >= 0; i--) {
      x -= pen.stringExtent(names.get(i)).x;
      pen.setForeground(look().soft());
      pen.drawString(names.get(i), x, top, true);
      pen.setBackground(Theme.colour(colours.get(i)));
      pen.fillRectangle(x - 12, top + pen.getFontMetrics().getHeight() / 2 - 4, 8, 8);
      x -= 22;
    }
  }
}
