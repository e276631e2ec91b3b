package org.wormbench.workbench.views.video;

import java.util.Optional;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.project.review.FrameExaminer;
import org.wormbench.runtime.text.Words;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.state.ViewOptions;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.ImageSlot;
import org.wormbench.workbench.views.canvas.ThemedCanvas;

/** The worm at the cursor above the model's drawing of it. */
final class ModelPreview extends ThemedCanvas {
  private final JobQueue drawing;
  private final ImageSlot real;
  private final ImageSlot drawn;
  private String note = "";

  ModelPreview(Composite parent, Workbench bench) {
    super(parent, bench, "Reconstruction");
    drawing = bench.newQueue("reconstructing");
    real = new ImageSlot(canvas());
    drawn = new ImageSlot(canvas());
  }

  void show(Optional<ShownFrame> shot) {
    Optional<FrameExaminer> examiner =
        bench().viewOptions().shows(ViewOptions.Overlay.RECONSTRUCTION)
            ? bench().session().examiner()
            : Optional.empty();
    Optional<EditedPoses> poses = bench().editSession().poses();
    Optional<Frame> image = shot.flatMap(ShownFrame::image);
    Optional<Centerline> line = shot.flatMap(ShownFrame::line);
    if (examiner.isEmpty() || poses.isEmpty() || image.isEmpty() || line.isEmpty()) {
      drawing.latest(
          Optional::<FrameExaminer.Reconstruction>empty,
          none -> set(none, "A frame with a centerline is drawn here by the worm's model."),
          bench().dialogs()::error);
      return;
    }
    if (real.isEmpty()) {
      set(Optional.empty(), "Learning this worm's looks…");
    }
    drawing.latest(
        () -> examiner.get().reconstruct(poses.get(), image.get(), line.get()),
        found -> set(found, "The segmenter finds no worm under this centerline."),
        failure -> set(Optional.empty(), bench().dialogs().explain(failure)));
  }

  private void set(Optional<FrameExaminer.Reconstruction> found, String otherwise) {
    real.set(found.map(both -> ImageSlot.pixels(both.real())));
    drawn.set(found.map(both -> ImageSlot.pixels(both.drawn())));
    note =
        found.map(both -> Words.format("Model, error %.3f", both.imageError())).orElse(otherwise);
    canvas().redraw();
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    if (real.isEmpty()) {
      hint(pen, area, look().soft(), note);
      return;
    }
    int line = pen.getFontMetrics().getHeight() + 4;
    int half = area.height / 2;
    real.fit(pen, new Rectangle(4, line, area.width - 8, half - line - 2));
    drawn.fit(pen, new Rectangle(4, half + line, area.width - 8, half - line - 2));
    pen.setForeground(look().soft());
    text(pen, "Real", area.width / 2.0, 2, 0.5, 0);
    text(pen, note, area.width / 2.0, half + 2, 0.5, 0);
  }
}
