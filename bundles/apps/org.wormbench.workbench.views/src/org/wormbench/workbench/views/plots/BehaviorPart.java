package org.wormbench.workbench.views.plots;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.ToolBar;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.commands.behavior.StoredBehavior;
import org.wormbench.report.HtmlTable;
import org.wormbench.report.Report;
import org.wormbench.runtime.text.Words;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.ExportActions;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;
import org.wormbench.workbench.views.canvas.ThemedCanvas;

/** The project's analysis of behaviour. */
public final class BehaviorPart {
  private final Workbench bench;
  private List<StoredBehavior.EventSpan> eventSpans = List.of();

  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super(
          "behavior",
          "Behaviour",
          Area.BOTTOM,
          70,
          "States, events and measures.",
          BehaviorPart::new);
    }
  }

  private BehaviorPart(Composite parent, Workbench bench) {
    this.bench = bench;
    Composite page = Widgets.page(parent, bench.look(), 2, 0);
    CLabel stale = bench.look().themeText(new CLabel(page, SWT.NONE), Theme::alarm);
    stale.setText(
        "Out of date: poses or settings have changed since. Analyse the behaviour again.");
    GridDataFactory.fillDefaults().span(2, 1).applyTo(stale);
    bench.keep(
        stale,
        () ->
            Widgets.show(
                stale,
                bench.behavior().stored().isPresent() && bench.experiment().isBehaviorStale()),
        Topic.BEHAVIOR,
        Topic.EXPERIMENT);
    ThemedCanvas empty =
        new ThemedCanvas(page, bench, "No behaviour", Topic.BEHAVIOR) {
          @Override
          protected void paint(GC pen, Rectangle area) {
            hint(
                pen,
                area,
                look().soft(),
                bench.behavior().isLoading()
                    ? "Reading the analysis…"
                    : "States, paths, reversals and turns are shown here. Once the recordings have poses, choose Analyse behaviour.");
          }
        };
    SashForm panes = Widgets.filling(new SashForm(page, SWT.HORIZONTAL));
    panes.setSashWidth(1);
    new Ethogram(panes, bench).canvas().setLayoutData(null);
    new TrajectoryPlot(panes, bench).canvas().setLayoutData(null);
    new DistributionPlot(panes, bench).canvas().setLayoutData(null);
    SashForm tables = new SashForm(panes, SWT.HORIZONTAL);
    events(tables);
    measures(tables);
    panes.setWeights(28, 14, 15, 43);
    ToolBar bar = tools(page);
    bench.keep(panes, () -> panes.setBackground(bench.look().rule()), Topic.THEME);
    bench.keep(
        page,
        () -> {
          boolean present = bench.behavior().stored().isPresent();
          Widgets.show(empty.canvas(), !present);
          Widgets.show(panes, present);
          Widgets.show(bar, present);
        },
        Topic.BEHAVIOR);
  }

  private ToolBar tools(Composite page) {
    ToolBar bar = new ToolBar(page, SWT.FLAT | SWT.VERTICAL);
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.TOP).applyTo(bar);
    Supplier<StoredBehavior> stored = () -> bench.behavior().stored().orElseThrow();
    Widgets.menuTool(
        bar, bench.look().icon("export"), "Export a figure or a table", () -> exports(stored));
    Widgets.tool(
        bar,
        bench.look().icon("report"),
        "Open the behaviour report",
        () -> bench.dialogs().launch(stored.get().folder().resolve(Report.FILE)));
    Widgets.tool(
        bar,
        bench.look().icon("doubt"),
        "Show the analysis's warnings",
        () ->
            bench
                .dialogs()
                .inform(
                    stored.get().warnings().isEmpty()
                        ? "There are no warnings."
                        : String.join("\n\n", stored.get().warnings())));
    return bar;
  }

  private Map<String, Runnable> exports(Supplier<StoredBehavior> stored) {
    Map<String, Runnable> files = new LinkedHashMap<>();
    stored
        .get()
        .files()
        .forEach(
            name ->
                files.put(
                    name,
                    () -> new ExportActions(bench).copy(stored.get().folder().resolve(name))));
    return files;
  }

  private void events(Composite parent) {
    Table table =
        Widgets.table(
            parent, bench.look(), SWT.VIRTUAL, List.of("Event", "At (s)", "Size"), 36, 27, 37);
    table.addListener(
        SWT.SetData,
        event -> {
          StoredBehavior.EventSpan eventSpan = eventSpans.get(event.index);
          ((TableItem) event.item)
              .setText(
                  new String[] {
                    eventSpan.kind().name().toLowerCase(Locale.ROOT).replace("_turn", ""),
                    Words.format("%.1f", eventSpan.fromSeconds()),
                    eventSpan.detail()
                  });
        });
    table.addListener(
        SWT.Selection,
        event -> {
          if (table.getSelectionIndex() >= 0) {
            bench.timeCursor().seekSeconds(eventSpans.get(table.getSelectionIndex()).fromSeconds());
          }
        });
    table.addPaintListener(
        event -> {
          if (eventSpans.isEmpty()) {
            event.gc.setForeground(bench.look().soft());
            ThemedCanvas.text(
                event.gc,
                "No reversal or turn",
                table.getSize().x / 2.0,
                table.getSize().y / 2.0,
                0.5,
                1);
          }
        });
    bench.keep(
        table,
        () -> {
          List<StoredBehavior.EventSpan> now =
              bench.behavior().animal().map(StoredBehavior.Animal::eventSpans).orElse(List.of());
          if (!now.equals(eventSpans)) {
            eventSpans = now;
            table.clearAll();
            table.setItemCount(eventSpans.size());
          }
        },
        Topic.BEHAVIOR);
  }

  private void measures(Composite parent) {
    Table table =
        Widgets.table(parent, bench.look(), SWT.NONE, List.of("Measure", "Value"), 72, 28);
    table.addListener(SWT.Selection, event -> bench.say(((TableItem) event.item).getText()));
    bench.keep(
        table,
        () -> {
          table.removeAll();
          bench
              .behavior()
              .animal()
              .ifPresent(
                  animal ->
                      animal.measures().forEach((label, value) -> addRow(table, label, value)));
        },
        Topic.BEHAVIOR);
  }

  private static void addRow(Table table, String label, double value) {
    new TableItem(table, SWT.NONE).setText(new String[] {label, HtmlTable.number(value)});
  }
}
