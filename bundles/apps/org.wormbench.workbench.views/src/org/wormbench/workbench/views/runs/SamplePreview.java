package org.wormbench.workbench.views.runs;

import java.awt.image.BufferedImage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.commands.training.SampleImages;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.FormValues;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.ImageSlot;
import org.wormbench.workbench.views.canvas.ThemedCanvas;

/** Some of the synthetic worms that a training would learn from. A click draws others. */
final class SamplePreview extends ThemedCanvas {
  private static final int COUNT = 4;

  private final JobQueue drawing;
  private final List<ImageSlot> pictures;

  /** Only the drawing thread uses these. */
  private final Map<String, Supplier<BufferedImage>> sources = new HashMap<>();

  private String generator = "";
  private String note = "Drawing synthetic worms…";

  SamplePreview(Composite parent, Workbench bench, FormValues values) {
    super(parent, bench, "Synthetic worms");
    RunPanel.size(this, 76);
    canvas().setToolTipText("Synthetic worms, as the training sees them. Click for others.");
    drawing = bench.newQueue("specimens");
    pictures = Stream.generate(() -> new ImageSlot(canvas())).limit(COUNT).toList();
    canvas().addListener(SWT.MouseDown, event -> request(generator));
    bench.keep(
        canvas(),
        () -> {
          if (!generator.equals(values.value("--shape-generator"))) {
            request(values.value("--shape-generator"));
          }
        },
        Topic.FORM);
  }

  private void request(String id) {
    generator = id;
    drawing.latest(
        () ->
            Stream.generate(sources.computeIfAbsent(id, key -> SampleImages.of(key, drawing)))
                .limit(COUNT)
                .map(ImageSlot::pixels)
                .toList(),
        drawn -> show(drawn, ""),
        failure -> show(List.of(), bench().dialogs().explain(failure)));
  }

  private void show(List<ImageData> drawn, String trouble) {
    IntStream.range(0, COUNT).forEach(i -> pictures.get(i).set(drawn.stream().skip(i).findFirst()));
    note = trouble;
    canvas().redraw();
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    hint(pen, area, look().soft(), note);
    for (int i = 0; i < COUNT; i++) {
      pictures
          .get(i)
          .fit(
              pen,
              new Rectangle(i * area.width / COUNT + 2, 0, area.width / COUNT - 4, area.height));
    }
  }
}
