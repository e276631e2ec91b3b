package org.wormbench.workbench.views.experiment;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.ImageSlot;
import org.wormbench.workbench.views.canvas.ThemedCanvas;

/** A figure that an analysis has written, as large as fits. */
final class FigurePicture extends ThemedCanvas {
  private final JobQueue reading;
  private final ImageSlot picture;

  FigurePicture(Composite parent, Workbench bench) {
    super(parent, bench, "Figure");
    reading = bench.promptQueue("figures");
    picture = new ImageSlot(canvas());
  }

  void show(Path file) {
    picture.set(Optional.empty());
    reading.latest(
        () -> new ImageData(file.toString()),
        pixels -> {
          if (!canvas().isDisposed()) {
            picture.set(Optional.of(pixels));
            canvas().redraw();
          }
        },
        bench().dialogs()::error);
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    pen.setInterpolation(SWT.LOW);
    picture.fit(pen, area);
  }
}
