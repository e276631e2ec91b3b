package org.wormbench.workbench.views.plots;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.behavior.states.WormState;
import org.wormbench.commands.behavior.BehaviorColours;
import org.wormbench.commands.behavior.StoredBehavior;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.views.canvas.PixelAxis;
import org.wormbench.workbench.views.canvas.ThemedCanvas;

/** How the selected worm's speed and phase velocity are distributed in each state. */
final class DistributionPlot extends ThemedCanvas {
  private static final int BINS = 30;
  private static final int MARGIN = 10;

  DistributionPlot(Composite parent, Workbench bench) {
    super(parent, bench, "Distributions", Topic.BEHAVIOR);
  }

  private record Quantity(String title, ToDoubleFunction<StoredBehavior.Moment> of) {}

  @Override
  protected void paint(GC pen, Rectangle area) {
    List<StoredBehavior.Moment> moments =
        bench().behavior().animal().map(StoredBehavior.Animal::moments).orElse(List.of());
    String speedTitle =
        "Speed (" + bench().behavior().stored().map(StoredBehavior::unit).orElse("") + "/s)";
    List<Quantity> known =
        Stream.of(
                new Quantity(speedTitle, StoredBehavior.Moment::speed),
                new Quantity("Phase velocity (rad/s)", StoredBehavior.Moment::phaseVelocity),
                new Quantity("Turning amplitude", StoredBehavior.Moment::turning))
            .filter(
                quantity -> moments.stream().mapToDouble(quantity.of()).anyMatch(Double::isFinite))
            .limit(Math.max(1, area.height / 85))
            .toList();
    if (known.isEmpty()) {
      hint(pen, area, look().soft(), "The selected worm's speeds are shown here.");
    }
    for (int i = 0; i < known.size(); i++) {
      draw(
          pen,
          moments,
          known.get(i),
          new Rectangle(
              MARGIN,
              4 + i * area.height / known.size(),
              area.width - 2 * MARGIN,
              area.height / known.size() - 6));
    }
  }

  private void draw(
      GC pen, List<StoredBehavior.Moment> moments, Quantity quantity, Rectangle room) {
    double[] values =
        moments.stream().mapToDouble(quantity.of()).filter(Double::isFinite).sorted().toArray();
    PixelAxis across =
        new PixelAxis(
            Math.min(0, values[values.length / 200]),
            values[values.length - 1 - values.length / 200],
            room.x,
            room.x + room.width);
    PixelAxis bins = new PixelAxis(0, BINS, room.x, room.x + room.width);
    Map<WormState, int[]> counts = new EnumMap<>(WormState.class);
    for (StoredBehavior.Moment moment : moments) {
      double px = across.px(quantity.of().applyAsDouble(moment));
      if (px >= across.startPx() && px <= across.endPx()) {
        counts
            .computeIfAbsent(moment.state(), state -> new int[BINS])[
            Math.min(BINS - 1, (int) bins.value(px))]++;
      }
    }
    int line = pen.getFontMetrics().getHeight();
    int bottom = room.y + room.height - line - 4;
    PixelAxis up =
        new PixelAxis(
            0,
            counts.values().stream().flatMapToInt(Arrays::stream).max().orElse(1),
            bottom,
            room.y + line + 2);
    pen.setAlpha(170);
    counts.forEach(
        (state, own) -> {
          pen.setBackground(Theme.colour(BehaviorColours.of(state)));
          for (int bin = 0; bin < BINS; bin++) {
            pen.fillRectangle(
                (int) bins.px(bin),
                (int) up.px(own[bin]),
                (int) bins.px(bin + 1) - (int) bins.px(bin),
                bottom - (int) up.px(own[bin]));
          }
        });
    pen.setAlpha(255);
    across.drawAcross(pen, look(), bottom, "");
    text(pen, quantity.title(), room.x, room.y, 0, 0);
  }
}
