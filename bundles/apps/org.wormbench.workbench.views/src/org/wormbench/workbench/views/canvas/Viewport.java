package org.wormbench.workbench.views.canvas;

import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;

/** Which part of a frame a canvas shows. Pixel centres are at whole numbers of the frame. */
public final class Viewport {
  private static final double MOST = 64;

  private double factor = 1;
  private double panX;
  private double panY;
  private double scale = 1;
  private double left;
  private double top;

  /** Fits a frame of a given size into an area. */
  public void lay(int width, int height, Rectangle area) {
    scale = factor * Math.min(area.width / (double) width, area.height / (double) height);
    double reachX = Math.max(0, width - area.width / scale) / 2;
    double reachY = Math.max(0, height - area.height / scale) / 2;
    panX = Math.max(-reachX, Math.min(reachX, panX));
    panY = Math.max(-reachY, Math.min(reachY, panY));
    left = area.x + area.width / 2.0 - scale * (width / 2.0 + panX);
    top = area.y + area.height / 2.0 - scale * (height / 2.0 + panY);
  }

  /** Zooms about a point that is some canvas pixels from the middle. */
  public void by(double times, double fromMiddleX, double fromMiddleY) {
    double next = Math.max(1, Math.min(MOST, factor * times));
    panX += fromMiddleX / scale * (1 - factor / next);
    panY += fromMiddleY / scale * (1 - factor / next);
    scale *= next / factor;
    factor = next;
  }

  /** Zooms about the mouse, by a turn of its wheel. */
  public void wheel(Event event, Control canvas) {
    by(
        Math.pow(1.25, Math.signum(event.count)),
        event.x - canvas.getSize().x / 2.0,
        event.y - canvas.getSize().y / 2.0);
  }

  /** Moves the frame along with the mouse. */
  public void drag(double acrossPx, double downPx) {
    panX -= acrossPx / scale;
    panY -= downPx / scale;
  }

  /** Canvas pixels for each of the frame's. */
  public double scale() {
    return scale;
  }

  /** Where a column of the frame is on the canvas. */
  public double canvasX(double x) {
    return left + scale * (x + 0.5);
  }

  /** The same for a row. */
  public double canvasY(double y) {
    return top + scale * (y + 0.5);
  }

  /** Where a column of the canvas is in the frame. */
  public double frameX(double x) {
    return (x - left) / scale - 0.5;
  }

  /** The same for a row. */
  public double frameY(double y) {
    return (y - top) / scale - 0.5;
  }
}
