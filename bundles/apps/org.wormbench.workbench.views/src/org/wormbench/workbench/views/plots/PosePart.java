package org.wormbench.workbench.views.plots;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolBar;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.report.Report;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.ExportActions;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

/** The selected worm's postures in time. */
public final class PosePart {
  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("poses", "Poses", Area.BOTTOM, 60, "One worm's postures in time.", PosePart::new);
    }
  }

  private PosePart(Composite parent, Workbench bench) {
    Composite page = Widgets.page(parent, bench.look(), 2, 0);
    PosePlot plot = new PosePlot(page, bench);
    ToolBar bar = new ToolBar(page, SWT.FLAT | SWT.VERTICAL);
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.TOP).applyTo(bar);
    Widgets.tool(
        bar,
        bench.look().icon("zoom-in"),
        "Show less time. The wheel does too.",
        () -> plot.zoom(2, bench.timeCursor().seconds()));
    Widgets.tool(bar, bench.look().icon("fit"), "Show all the time", () -> plot.zoom(1e-9, 0));
    Map<String, Runnable> exports = new LinkedHashMap<>();
    for (String extension : List.of("png", "svg", "csv")) {
      exports.put(
          ("csv".equals(extension) ? "Table as " : "Figure as ")
              + extension.toUpperCase(Locale.ROOT)
              + "…",
          () -> new ExportActions(bench).strips(plot.time().from(), plot.time().to(), extension));
    }
    Widgets.menuTool(bar, bench.look().icon("export"), "Export what is shown", () -> exports);
    Widgets.tool(
        bar,
        bench.look().icon("report"),
        "Open the pose report",
        () ->
            bench
                .dialogs()
                .launch(bench.session().entry().orElseThrow().results().resolve(Report.FILE)));
    bench.keep(bar, () -> Widgets.show(bar, bench.editSession().poses().isPresent()), Topic.POSES);
  }
}
