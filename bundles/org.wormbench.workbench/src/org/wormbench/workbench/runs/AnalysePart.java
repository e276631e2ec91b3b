package org.wormbench.workbench.runs;

import jakarta.inject.Inject;
import java.util.List;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.wormbench.workbench.look.Widgets;
import org.wormbench.workbench.state.Bench;
import org.wormbench.workbench.state.Change;
import org.wormbench.workbench.state.Runs;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.project.Entry;

/** Starts {@code behavior} on every recording that has poses. */
public final class AnalysePart {
  /** Builds the view. */
  @Inject
  public AnalysePart(Composite parent, Bench bench) {
    Runs runs = bench.runs();
    RunPanel panel = new RunPanel(parent, bench, runs::behavior);
    Label inputs = Widgets.hint(panel.content(), bench.look(), "");
    new Form(panel.content(), bench, runs.behavior(), Form.IMPLIED, runs.behavior()::set);
    panel.button("Analyse behaviour", () -> !runs.tracked().isEmpty(), runs::analyseBehavior);
    bench
        .signals()
        .keep(
            inputs,
            () -> {
              List<Entry> tracked = runs.tracked();
              if (Widgets.set(
                  inputs,
                  tracked.isEmpty()
                      ? "Find a recording's poses first, or add files of tracks."
                      : "This takes "
                          + Words.count(tracked.size(), "recording")
                          + " of "
                          + bench.session().project().entries().size()
                          + ". "
                          + tracked
                              .get(0)
                              .group()
                              .map(group -> "The control is " + group + ".")
                              .orElse(
                                  "To compare conditions, type each one's group in the list."))) {
                panel.reflow();
              }
            },
            Change.PROJECT);
  }
}
