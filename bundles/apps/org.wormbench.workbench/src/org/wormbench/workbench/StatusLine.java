package org.wormbench.workbench;

import jakarta.inject.Inject;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;
import org.eclipse.swt.widgets.ToolBar;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.JobProgress;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.theme.Widgets;

/** The latest message, and the job that is running. */
public final class StatusLine {
  /** Builds it. */
  @Inject
  public StatusLine(Composite parent, Workbench bench) {
    Composite line = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(4).margins(8, 0).applyTo(line);
    CLabel message = Widgets.across(new CLabel(line, SWT.NONE));
    Label stage = new Label(line, SWT.RIGHT);
    GridDataFactory.swtDefaults().hint(300, SWT.DEFAULT).applyTo(stage);
    ProgressBar bar = new ProgressBar(line, SWT.SMOOTH);
    GridDataFactory.swtDefaults().hint(160, SWT.DEFAULT).applyTo(bar);
    ToolBar tools = new ToolBar(line, SWT.FLAT);
    Widgets.tool(
        tools,
        bench.look().icon("stop"),
        "Stop the job",
        () -> bench.jobs().active().stream().findFirst().ifPresent(JobProgress::cancel));
    bench.look().themeText(message, Theme::ink);
    bench.keep(line, () -> message.setText(Widgets.literal(bench.message())), Topic.MESSAGE);
    bench.keep(line, () -> message.setBackground(bench.look().chrome()), Topic.THEME);
    bench.keep(line, () -> showJobs(bench, stage, bar, tools), Topic.JOBS);
  }

  private static void showJobs(Workbench bench, Label stage, ProgressBar bar, ToolBar tools) {
    List<JobProgress> active = bench.jobs().active();
    Widgets.show(stage, !active.isEmpty());
    Widgets.show(bar, !active.isEmpty());
    tools.setVisible(!active.isEmpty());
    active.stream()
        .findFirst()
        .ifPresent(
            task -> {
              Widgets.set(
                  stage,
                  task.state() + (active.size() > 1 ? " (" + (active.size() - 1) + " more)" : ""));
              bar.setSelection((int) (100 * task.share()));
            });
  }
}
