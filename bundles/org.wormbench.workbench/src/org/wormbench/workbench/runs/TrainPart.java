package org.wormbench.workbench.runs;

import jakarta.inject.Inject;
import java.util.List;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.workbench.look.Widgets;
import org.wormbench.workbench.state.Bench;
import org.wormbench.workbench.state.Values;

/** Starts a training, or another of WormPose's commands. */
public final class TrainPart {
  private Values values;

  /** Builds the view. */
  @Inject
  public TrainPart(Composite parent, Bench bench) {
    List<Values> all = bench.runs().trainings();
    values = all.get(0);
    RunPanel panel = new RunPanel(parent, bench, () -> values);
    Combo jobs =
        panel.chooser(
            all.stream()
                .map(
                    each ->
                        each.equals(all.get(0))
                            ? "A model for finding poses"
                            : "WormPose: " + each.workflow().name())
                .toList());
    SpecimenPreview specimens = new SpecimenPreview(panel.content(), bench, values);
    new LossPlot(panel.content(), bench);
    panel.forms(
        jobs,
        Form.IMPLIED,
        chosen -> {
          values = all.get(chosen);
          Widgets.show(specimens.canvas(), chosen == 0);
        });
    panel.button("Start", () -> true, () -> bench.runs().train(values));
  }
}
