package org.wormbench.workbench.runs;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.workbench.look.Widgets;
import org.wormbench.workbench.state.Bench;
import org.wormbench.workbench.state.Detection;
import org.wormbench.workbench.state.Values;

/** Trains a detector, runs it, checks it, and makes an assay of what it finds. */
public final class DetectPart {
  private static final List<String> TITLES =
      List.of(
          "Train on my boxes",
          "Find worms and eggs",
          "Check a model",
          "Assay: eggs",
          "Assay: development",
          "Assay: ageing");

  private Values values;

  /** Builds the view. */
  @Inject
  public DetectPart(Composite parent, Bench bench) {
    Detection detection = bench.detection();
    values = detection.forms().get(0);
    RunPanel panel = new RunPanel(parent, bench, () -> values);
    Combo jobs = panel.chooser(TITLES);
    LossPlot losses = new LossPlot(panel.content(), bench);
    panel.forms(
        jobs,
        Set.of("--overwrite"),
        chosen -> {
          values = detection.forms().get(chosen);
          Widgets.show(losses.canvas(), chosen == 0);
        });
    panel.button("Start", () -> true, () -> detection.start(values));
    panel.button(
        "Open the report",
        () -> detection.report().isPresent(),
        () -> bench.dialogs().launch(detection.report().orElseThrow()));
  }
}
