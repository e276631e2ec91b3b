package org.wormbench.workbench.views.plots;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.commands.strain.StoredStrains;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.views.canvas.PixelAxis;
import org.wormbench.workbench.views.canvas.ThemedCanvas;

/** The t-SNE map of classified recordings. A click opens the nearest. */
final class StrainMap extends ThemedCanvas {
  private static final int MARGIN = 26;
  private static final int MOST_IN_KEY = 6;

  private PixelAxis across = new PixelAxis(0, 1, 0, 1);
  private PixelAxis down = across;

  StrainMap(Composite parent, Workbench bench) {
    super(parent, bench, "Map of strains", Topic.STRAINS);
    onPoint(
        event ->
            dots().stream()
                .filter(dot -> event.type == SWT.MouseDown)
                .min(
                    Comparator.comparingDouble(
                        dot ->
                            Math.hypot(across.px(dot.x()) - event.x, down.px(dot.y()) - event.y)))
                .ifPresent(bench.strains()::open));
  }

  private List<StoredStrains.Dot> dots() {
    return bench().strains().stored().dots();
  }

  private PixelAxis axis(ToDoubleFunction<StoredStrains.Dot> place, int pixels) {
    DoubleSummaryStatistics range = dots().stream().mapToDouble(place).summaryStatistics();
    return new PixelAxis(range.getMin(), range.getMax(), MARGIN, pixels - MARGIN);
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    if (dots().isEmpty()) {
      hint(
          pen,
          area,
          look().soft(),
          "A map of the recordings and their telling stretches are shown here. Label the recordings, and start a job under Classify.");
      return;
    }
    across = axis(StoredStrains.Dot::x, area.width);
    down = axis(StoredStrains.Dot::y, area.height);
    List<String> groups = dots().stream().map(StoredStrains.Dot::group).distinct().toList();
    bench().strains().chosen().ifPresent(own -> drawLabel(own, pen, area));
    for (StoredStrains.Dot own : dots()) {
      dot(
          pen,
          Theme.colour(Palette.ofGroup(groups.indexOf(own.group()))),
          across.px(own.x()),
          down.px(own.y()),
          6);
      if (!own.group().equals(own.strain())) {
        dot(pen, look().ink(), across.px(own.x()), down.px(own.y()), 2);
      }
    }
    if (groups.size() <= MOST_IN_KEY) {
      key(
          pen,
          area.width - 6,
          2,
          groups,
          IntStream.range(0, groups.size()).mapToObj(Palette::ofGroup).toList());
    }
  }

  private void drawLabel(StoredStrains.Dot own, GC pen, Rectangle area) {
    dot(pen, look().ink(), across.px(own.x()), down.px(own.y()), 9);
    pen.setForeground(look().ink());
    String label =
        Words.format(
            "%s resembles %s (%.2f)%s",
            UserPaths.nameOf(own.path()),
            own.strain(),
            own.probability(),
            own.unlikeAll() ? ", but is unlike all" : "");
    text(pen, label, 6, area.height - 2, 0, 1);
  }
}
