package org.wormbench.workbench.views.runs;

import java.util.List;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.workbench.state.FormValues;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

/** Starts a training, or another of WormPose's commands. */
public final class TrainPart {
  private FormValues values;

  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("train", "Train", Area.RIGHT, 140, "Starts a training.", TrainPart::new);
    }
  }

  private TrainPart(Composite parent, Workbench bench) {
    List<FormValues> all = bench.runs().trainings();
    values = all.get(0);
    RunPanel panel = new RunPanel(parent, bench, () -> values);
    Combo jobs =
        panel.chooser(
            all.stream()
                .map(
                    each ->
                        each.equals(all.get(0))
                            ? "A model for finding poses"
                            : "WormPose: " + each.command().id())
                .toList());
    SamplePreview preparedAll = new SamplePreview(panel.content(), bench, values);
    new LossPlot(panel.content(), bench);
    panel.forms(
        jobs,
        SettingsForm.IMPLIED,
        chosen -> {
          values = all.get(chosen);
          Widgets.show(preparedAll.canvas(), chosen == 0);
        });
    panel.button("Start", () -> true, () -> bench.runs().train(values));
  }
}
