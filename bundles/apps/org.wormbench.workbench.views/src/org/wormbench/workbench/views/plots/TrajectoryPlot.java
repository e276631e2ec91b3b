package org.wormbench.workbench.views.plots;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.behavior.states.WormState;
import org.wormbench.commands.behavior.BehaviorColours;
import org.wormbench.commands.behavior.StoredBehavior;
import org.wormbench.report.chart.AxisTicks;
import org.wormbench.runtime.text.Words;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.views.canvas.PixelAxis;
import org.wormbench.workbench.views.canvas.ThemedCanvas;

/** The selected worm's path, coloured by state. A click moves to when it was there. */
final class TrajectoryPlot extends ThemedCanvas {
  private static final int MARGIN = 12;

  private PixelAxis across = new PixelAxis(0, 1, 0, 1);
  private PixelAxis down = across;

  TrajectoryPlot(Composite parent, Workbench bench) {
    super(parent, bench, "Trajectory", Topic.BEHAVIOR, Topic.CURSOR);
    onPoint(
        event ->
            moments().stream()
                .filter(TrajectoryPlot::isPlaced)
                .min(
                    Comparator.comparingDouble(
                        moment ->
                            Math.hypot(
                                across.px(moment.x()) - event.x, down.px(moment.y()) - event.y)))
                .ifPresent(moment -> bench.timeCursor().seekSeconds(moment.seconds())));
  }

  private static boolean isPlaced(StoredBehavior.Moment moment) {
    return !Double.isNaN(moment.x());
  }

  private List<StoredBehavior.Moment> moments() {
    return bench().behavior().animal().map(StoredBehavior.Animal::moments).orElse(List.of());
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    List<StoredBehavior.Moment> placed =
        moments().stream().filter(TrajectoryPlot::isPlaced).toList();
    if (placed.isEmpty()) {
      hint(
          pen,
          area,
          look().soft(),
          moments().isEmpty()
              ? "Click a worm in the ethogram."
              : "No path: this worm has no place on the plate, as in crops or on a moving stage.");
      return;
    }
    DoubleSummaryStatistics xs =
        placed.stream().mapToDouble(StoredBehavior.Moment::x).summaryStatistics();
    DoubleSummaryStatistics ys =
        placed.stream().mapToDouble(StoredBehavior.Moment::y).summaryStatistics();
    int width = area.width - 2 * MARGIN;
    int height = area.height - 2 * MARGIN - pen.getFontMetrics().getHeight();
    double perPixel =
        Math.max(
            1e-9,
            Math.max((xs.getMax() - xs.getMin()) / width, (ys.getMax() - ys.getMin()) / height));
    across = centred(xs, perPixel, width);
    down = centred(ys, perPixel, height);
    List<StoredBehavior.Moment> all = moments();
    pen.setLineAttributes(new LineAttributes(1.5f));
    for (WormState state : List.of(WormState.UNKNOWN, WormState.ROAMING, WormState.DWELLING)) {
      pen.setForeground(Theme.colour(BehaviorColours.of(state)));
      line(
          pen,
          all.size(),
          i ->
              all.get(i).state() == state || all.get(Math.max(0, i - 1)).state() == state
                  ? across.px(all.get(i).x())
                  : Double.NaN,
          i -> down.px(all.get(i).y()));
    }
    double now = bench().timeCursor().seconds();
    StoredBehavior.Moment here =
        Collections.min(
            placed, Comparator.comparingDouble(moment -> Math.abs(moment.seconds() - now)));
    dot(pen, look().ink(), across.px(here.x()), down.px(here.y()), 4);
    double bar = AxisTicks.over(0, perPixel * width, 8).skip(1).findFirst().orElse(0);
    pen.setBackground(look().soft());
    pen.fillRectangle(MARGIN, area.height - MARGIN, (int) (bar / perPixel), 2);
    pen.setForeground(look().soft());
    text(
        pen,
        Words.number(bar) + " " + bench().behavior().stored().orElseThrow().unit(),
        MARGIN + bar / perPixel + 6,
        area.height - MARGIN,
        0,
        0.5);
  }

  private static PixelAxis centred(DoubleSummaryStatistics values, double perPixel, int pixels) {
    double middle = (values.getMin() + values.getMax()) / 2;
    return new PixelAxis(
        middle - perPixel * pixels / 2, middle + perPixel * pixels / 2, MARGIN, MARGIN + pixels);
  }
}
