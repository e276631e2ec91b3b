package org.wormbench.workbench.views.plots;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.behavior.states.WormState;
import org.wormbench.commands.behavior.BehaviorColours;
import org.wormbench.commands.behavior.StoredBehavior;
import org.wormbench.report.chart.Palette;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.views.canvas.PixelAxis;
import org.wormbench.workbench.views.canvas.ThemedCanvas;

/** Each worm's states and events in time. A click selects the worm and the time. */
final class Ethogram extends ThemedCanvas {
  private static final int TOP = 24;
  private static final int LEAST_ROW = 16;
  private static final int MOST_ROW = 44;
  private static final int RIGHT = 10;

  private int firstRow;
  private int rowHeight = MOST_ROW;
  private PixelAxis time = new PixelAxis(0, 1, 0, 1);

  Ethogram(Composite parent, Workbench bench) {
    super(parent, bench, "Ethogram", Topic.BEHAVIOR, Topic.CURSOR);
    onPoint(
        event -> {
          int row = firstRow + Math.max(0, event.y - TOP) / rowHeight;
          (event.type == SWT.MouseDown && row < animals().size()
                  ? Optional.of(animals().get(row))
                  : bench.behavior().animal())
              .ifPresent(animal -> bench.behavior().select(animal, time.value(event.x)));
        });
    canvas()
        .addListener(
            SWT.MouseVerticalWheel,
            event -> {
              firstRow -= event.count;
              canvas().redraw();
            });
  }

  private List<StoredBehavior.Animal> animals() {
    return bench().behavior().stored().map(StoredBehavior::animals).orElse(List.of());
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    List<StoredBehavior.Animal> animals = animals();
    if (animals.isEmpty()) {
      return;
    }
    int room = Math.max(LEAST_ROW, area.height - TOP - pen.getFontMetrics().getHeight() - 6);
    rowHeight = Math.max(LEAST_ROW, Math.min(MOST_ROW, room / animals.size()));
    int rows = Math.min(animals.size(), room / rowHeight);
    firstRow = Math.max(0, Math.min(animals.size() - rows, firstRow));
    List<StoredBehavior.Animal> shown = animals.subList(firstRow, firstRow + rows);
    int widest =
        shown.stream().mapToInt(animal -> pen.stringExtent(animal.name()).x).max().orElseThrow();
    int left = Math.min(area.width / 3, 14 + widest);
    time =
        new PixelAxis(
            animals.stream()
                .mapToDouble(animal -> animal.stateSpans().get(0).fromSeconds())
                .min()
                .orElseThrow(),
            animals.stream()
                .mapToDouble(
                    animal -> animal.stateSpans().get(animal.stateSpans().size() - 1).toSeconds())
                .max()
                .orElseThrow(),
            left,
            area.width - RIGHT);
    Optional<StoredBehavior.Animal> selected = bench().behavior().animal();
    for (int i = 0; i < rows; i++) {
      StoredBehavior.Animal animal = shown.get(i);
      boolean isSelected = selected.filter(own -> own.name().equals(animal.name())).isPresent();
      int top = TOP + i * rowHeight;
      pen.setForeground(isSelected ? look().accent() : look().soft());
      pen.setClipping(0, top, left - 4, rowHeight);
      text(pen, animal.name(), 8, top + rowHeight / 2.0, 0, 0.5);
      pen.setClipping((Rectangle) null);
      drawRow(pen, animal, top);
      if (isSelected) {
        time.drawCursor(pen, bench(), top - 1, top + rowHeight);
      }
    }
    time.drawTime(pen, look(), TOP + rows * rowHeight);
    key(
        pen,
        area.width - RIGHT,
        4,
        List.of("roaming", "dwelling", "reversal", "Ω", "δ"),
        List.of(
            Palette.ORANGE, Palette.BLUE, Theme.rgb(look().ink()), Palette.GREEN, Palette.PURPLE));
    if (rows < animals.size()) {
      text(
          pen,
          (firstRow + 1) + "–" + (firstRow + rows) + " of " + animals.size(),
          8,
          area.height - 2,
          0,
          1);
    }
  }

  private void drawRow(GC pen, StoredBehavior.Animal animal, int top) {
    int split = rowHeight * 35 / 100;
    for (StoredBehavior.StateSpan stateSpan : animal.stateSpans()) {
      pen.setBackground(
          stateSpan.state() == WormState.UNKNOWN
              ? look().rule()
              : Theme.colour(BehaviorColours.of(stateSpan.state())));
      band(pen, stateSpan.fromSeconds(), stateSpan.toSeconds(), top + split, rowHeight - split - 3);
    }
    for (StoredBehavior.EventSpan eventSpan : animal.eventSpans()) {
      pen.setBackground(
          Theme.colour(BehaviorColours.of(eventSpan.kind(), Theme.rgb(look().ink()))));
      band(pen, eventSpan.fromSeconds(), eventSpan.toSeconds(), top, split - 1);
    }
  }

  private void band(GC pen, double fromSeconds, double toSeconds, int top, int height) {
    int left = (int) time.px(fromSeconds);
    pen.fillRectangle(left, top, Math.max(1, (int) time.px(toSeconds) - left), height);
  }
}
