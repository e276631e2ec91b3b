package org.wormbench.workbench.views.runs;

import java.util.List;
import java.util.Set;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.workbench.state.FormValues;
import org.wormbench.workbench.state.StrainsState;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

/** Evaluates, trains and uses a classifier of strains. */
public final class ClassifyPart {
  private static final List<String> TITLES =
      List.of("Do the strains differ?", "Train on my strains", "Classify recordings");

  private FormValues values;

  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("classify", "Classify", Area.RIGHT, 120, "Starts 'strain'.", ClassifyPart::new);
    }
  }

  private ClassifyPart(Composite parent, Workbench bench) {
    StrainsState strains = bench.strains();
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
