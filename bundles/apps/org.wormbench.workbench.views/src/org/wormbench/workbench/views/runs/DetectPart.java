package org.wormbench.workbench.views.runs;

import java.util.List;
import java.util.Set;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.DetectionForms;
import org.wormbench.workbench.state.FormValues;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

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

  private FormValues values;

  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("detect", "Detect", Area.RIGHT, 130, "Starts 'detect' or 'assay'.", DetectPart::new);
    }
  }

  private DetectPart(Composite parent, Workbench bench) {
    DetectionForms detection = bench.detection();
    values = detection.forms().get(0);
    RunPanel panel = new RunPanel(parent, bench, () -> values);
    Combo jobs = panel.chooser(TITLES);
    Label trained = Widgets.hint(panel.content(), bench.look(), "");
    bench.keep(
        trained,
        () -> {
          if (Widgets.set(trained, detection.lastTraining().orElse(""))) {
            Widgets.show(trained, detection.lastTraining().isPresent());
            panel.reflow();
          }
        },
        Topic.JOBS);
    Widgets.show(trained, detection.lastTraining().isPresent());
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
