package org.wormbench.workbench.views.runs;

import java.util.List;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.project.ProjectEntry;
import org.wormbench.runtime.text.Words;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.RunActions;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

/** Starts {@code behavior} on every recording that has poses. */
public final class AnalysePart {
  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("analyse", "Analyse", Area.RIGHT, 110, "Starts 'behavior'.", AnalysePart::new);
    }
  }

  private AnalysePart(Composite parent, Workbench bench) {
    RunActions runs = bench.runs();
    RunPanel panel = new RunPanel(parent, bench, runs::behavior);
    Label inputs = Widgets.hint(panel.content(), bench.look(), "");
    new SettingsForm(
        panel.content(), bench, runs.behavior(), SettingsForm.IMPLIED, runs.behavior()::set);
    panel.button("Analyse behaviour", () -> !runs.tracked().isEmpty(), runs::analyseBehavior);
    Widgets.whileShown(
        inputs,
        bench.eventBus(),
        () -> {
          List<ProjectEntry> tracked = runs.tracked();
          if (Widgets.set(
              inputs,
              tracked.isEmpty()
                  ? "Find a recording's poses first, or add files of tracks."
                  : describe(tracked, bench))) {
            panel.reflow();
          }
        },
        Topic.PROJECT);
  }

  private static String describe(List<ProjectEntry> tracked, Workbench bench) {
    return "This takes "
        + Words.count(tracked.size(), "recording")
        + " of "
        + bench.entries().size()
        + ". "
        + tracked
            .get(0)
            .group()
            .map(group -> "The control is " + group + ".")
            .orElse("To compare conditions, type each one's group in the list.");
  }
}
