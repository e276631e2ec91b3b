package org.wormbench.workbench.runs;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.workbench.look.Widgets;
import org.wormbench.workbench.state.Bench;
import org.wormbench.workbench.state.Strains;
import org.wormbench.workbench.state.Values;

/** Evaluates, trains and uses a classifier of strains. */
public final class ClassifyPart {
  private static final List<String> TITLES =
      List.of("Do the strains differ?", "Train on my strains", "Classify recordings");

  private Values values;

  /** Builds the view. */
  @Inject
  public ClassifyPart(Composite parent, Bench bench) {
    Strains strains = bench.strains();
    values = strains.forms().get(0);
    RunPanel panel = new RunPanel(parent, bench, () -> values);
    Combo jobs = panel.chooser(TITLES);
    Widgets.hint(
        panel.content(),
        bench.look(),
        "Label a recording by typing its strain into its Group. The index table is written from those, unless you choose another.");
    panel.forms(jobs, Set.of("--overwrite"), chosen -> values = strains.forms().get(chosen));
    panel.button("Start", () -> true, () -> strains.start(values));
    panel.button(
        "Open the report",
        () -> strains.report().isPresent(),
        () -> bench.dialogs().launch(strains.report().orElseThrow()));
  }
}
