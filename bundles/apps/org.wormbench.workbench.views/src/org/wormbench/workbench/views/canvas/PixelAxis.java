package org.wormbench.workbench.views.canvas;

import org.eclipse.swt.graphics.GC;
import org.wormbench.report.chart.AxisTicks;
import org.wormbench.runtime.text.Decimals;
import org.wormbench.workbench.state.TimeCursor;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;

/** Maps a range of values to a range of pixels, in either direction. */
public record PixelAxis(double from, double to, double startPx, double endPx) {
  /** Makes an empty range of values one unit long. */
  public PixelAxis {
    to = to > from ? to : from + 1;
  }

  /** The pixel position of a value. */
  public double px(double value) {
    return startPx + (value - from) / (to - from) * (endPx - startPx);
  }

  /** The value at a pixel, or at the nearer end. */
  public double value(double px) {
    return from + Math.max(0, Math.min(1, (px - startPx) / (endPx - startPx))) * (to - from);
  }

  /** Draws ticks and their labels under a line. The last label has the unit. */
  public void drawAcross(GC pen, Theme look, int y, String unit) {
    double[] ticks =
        AxisTicks.over(from, to - from, (int) Math.max(2, (endPx - startPx) / 50)).toArray();
    pen.setForeground(look.soft());
    pen.setLineWidth(1);
    for (int i = 0; i < ticks.length; i++) {
      int x = (int) px(ticks[i]);
      String label = Decimals.format(ticks[i], 6) + (i == ticks.length - 1 ? unit : "");
      double half = pen.stringExtent(label).x / 2.0;
      pen.drawLine(x, y, x, y + 3);
      ThemedCanvas.text(pen, label, Math.max(half, Math.min(endPx + 6 - half, x)), y + 4, 0.5, 0);
    }
  }

  /** The same for a time in seconds, in the unit that suits its span. */
  public void drawTime(GC pen, Theme look, int y) {
    double unit = to - from > 3 * 3600 ? 3600 : to - from > 600 ? 60 : 1;
    new PixelAxis(from / unit, to / unit, startPx, endPx)
        .drawAcross(pen, look, y, unit == 1 ? " s" : unit == 60 ? " min" : " h");
  }

  /** Draws the time cursor, and the marked stretch, from one height to another. */
  public void drawCursor(GC pen, Workbench bench, int top, int bottom) {
    TimeCursor timeCursor = bench.timeCursor();
    timeCursor
        .stretch()
        .ifPresent(
            frames -> {
              int left = (int) Math.max(startPx, px(timeCursor.secondsOf(frames.first())));
              int right = (int) Math.min(endPx, px(timeCursor.secondsOf(frames.last())));
              pen.setAlpha(70);
              pen.setBackground(bench.look().accent());
              pen.fillRectangle(left, top, Math.max(0, right - left + 1), bottom - top);
              pen.setAlpha(255);
            });
    if (timeCursor.seconds() >= from && timeCursor.seconds() <= to) {
      pen.setBackground(bench.look().ink());
      pen.fillRectangle((int) px(timeCursor.seconds()) - 1, top, 2, bottom - top);
    }
  }
}
