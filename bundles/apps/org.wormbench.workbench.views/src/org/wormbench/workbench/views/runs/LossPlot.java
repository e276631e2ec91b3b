package org.wormbench.workbench.views.runs;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.commands.training.LossPoint;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.text.Decimals;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.JobProgress;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.views.canvas.PixelAxis;
import org.wormbench.workbench.views.canvas.ThemedCanvas;

/** The losses of the latest training, as they come. */
final class LossPlot extends ThemedCanvas {
  private static final int LEFT = 40;

  LossPlot(Composite parent, Workbench bench) {
    super(parent, bench, "Loss curve", Topic.JOBS);
    RunPanel.size(this, 110);
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    List<LossPoint> losses =
        bench().jobs().all().stream()
            .map(JobProgress::losses)
            .filter(curve -> !curve.isEmpty())
            .reduce(List.of(), (earlier, later) -> later);
    if (losses.isEmpty()) {
      pen.setForeground(look().rule());
      pen.drawRoundRectangle(0, 0, area.width - 1, area.height - 1, 8, 8);
      hint(
          pen,
          area,
          look().soft(),
          "The loss curve grows here, by a point for each round of training.");
      return;
    }
    int line = pen.getFontMetrics().getHeight();
    PixelAxis across =
        new PixelAxis(0, losses.get(losses.size() - 1).samples() / 1000.0, LEFT, area.width - 8);
    double highestLoss =
        losses.stream()
            .mapToDouble(loss -> Math.max(loss.training(), loss.validation()))
            .max()
            .orElseThrow();
    PixelAxis up = new PixelAxis(0, highestLoss, area.height - line - 6, line + 6);
    across.drawAcross(pen, look(), (int) up.startPx(), "k");
    text(pen, Decimals.significant(up.to(), 2), LEFT - 6, up.endPx(), 1, 0.5);
    text(pen, "0", LEFT - 6, up.startPx(), 1, 0.5);
    key(
        pen,
        area.width - 8,
        0,
        List.of("training", "validation"),
        List.of(Palette.SKY, Palette.VERMILION));
    pen.setLineWidth(2);
    Map.<Integer, ToDoubleFunction<LossPoint>>of(
            Palette.SKY, LossPoint::training, Palette.VERMILION, LossPoint::validation)
        .forEach(
            (rgb, loss) -> {
              IntToDoubleFunction x = i -> across.px(losses.get(i).samples() / 1000.0);
              IntToDoubleFunction y = i -> up.px(loss.applyAsDouble(losses.get(i)));
              pen.setForeground(Theme.colour(rgb));
              line(pen, losses.size(), x, y);
              dot(
                  pen,
                  Theme.colour(rgb),
                  x.applyAsDouble(losses.size() - 1),
                  y.applyAsDouble(losses.size() - 1),
                  3);
            });
  }
}
