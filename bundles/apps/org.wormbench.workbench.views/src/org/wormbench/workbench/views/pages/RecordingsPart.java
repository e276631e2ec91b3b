package org.wormbench.workbench.views.pages;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.TableEditor;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.project.EntryStatus;
import org.wormbench.project.ProjectEntry;
import org.wormbench.workbench.core.FlagLabels;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;
import org.wormbench.workbench.views.canvas.RowTable;

/** The project's entries. A click on the selected one's rate, scale or group edits it. */
public final class RecordingsPart {
  /** The setting in each column; none where it cannot be edited. */
  private static final List<String> FLAGS = List.of("", "", "--fps", "--um-per-px", "--group");

  private final Workbench bench;
  private final Table table;
  private final RowTable rows;
  private final TableEditor editor;

  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super(
          "recordings",
          "Recordings",
          Area.LEFT,
          10,
          "The project's recordings.",
          RecordingsPart::new);
    }
  }

  private RecordingsPart(Composite parent, Workbench bench) {
    this.bench = bench;
    Composite page = Widgets.page(parent, bench.look(), 1, 0);
    table =
        Widgets.table(
            page,
            bench.look(),
            SWT.VIRTUAL,
            List.of("Name", "Status", "fps", "µm/px", "Group"),
            33,
            19,
            13,
            17,
            18);
    rows = new RowTable(table, bench, EntryTexts.ALARMING);
    editor = new TableEditor(table);
    editor.grabHorizontal = true;
    table.addListener(
        SWT.Selection, event -> bench.projects().select(table.getSelectionIndex(), () -> {}));
    table.addListener(SWT.MouseUp, this::click);
    Composite foot = Widgets.across(Widgets.page(page, bench.look(), 2, 6));
    Label detail = Widgets.hint(foot, bench.look(), "");
    ToolBar bar = new ToolBar(foot, SWT.FLAT);
    GridDataFactory.swtDefaults().align(SWT.END, SWT.END).applyTo(bar);
    Widgets.tool(bar, bench.look().icon("add"), "Add recordings…", bench.projects()::askForFiles);
    List<ToolItem> ofEntry =
        List.of(
            Widgets.tool(
                bar,
                bench.look().icon("link"),
                "Relink a recording that was moved…",
                bench.projects()::relink),
            Widgets.tool(
                bar,
                bench.look().icon("remove"),
                "Take it out of the project",
                bench.projects()::remove));
    bench.keep(
        table,
        () -> {
          fill();
          Optional<ProjectEntry> entry = bench.session().entry();
          ofEntry.forEach(item -> item.setEnabled(entry.isPresent()));
          if (Widgets.set(
              detail,
              entry.isEmpty()
                  ? "Add videos, image folders or files of tracks, or drop them here."
                  : detail(entry))) {
            page.layout(true, true);
          }
        },
        Topic.PROJECT,
        Topic.JOBS,
        Topic.THEME);
  }

  private String detail(Optional<ProjectEntry> entry) {
    return entry
        .flatMap(bench.session()::status)
        .map(EntryStatus::detail)
        .map(FlagLabels::inWindow)
        .orElse("Looking…");
  }

  private void fill() {
    EntryTexts texts = new EntryTexts(bench);
    rows.show(
        bench.entries(),
        entry ->
            List.of(
                entry.name(),
                texts.stage(entry),
                texts.rate(entry),
                texts.scale(entry),
                entry.group().orElse("–")));
    if (table.getSelectionIndex() != bench.session().selected()) {
      table.setSelection(bench.session().selected());
    }
  }

  private void click(Event event) {
    int index = bench.session().selected();
    IntStream.range(0, FLAGS.size())
        .filter(
            column ->
                index >= 0
                    && !FLAGS.get(column).isEmpty()
                    && table.getItem(index).getBounds(column).contains(event.x, event.y))
        .forEach(column -> edit(index, column));
  }

  private void edit(int index, int column) {
    ProjectEntry entry = bench.entries().get(index);
    // e4 moves the focus when it activates a part, which would close the editor.
    table.setFocus();
    Text text = new Text(table, SWT.NONE);
    text.setText(String.join("", entry.texts(FLAGS.get(column)).orElseThrow()));
    text.selectAll();
    Consumer<Boolean> close =
        keep -> {
          String typed = text.getText().strip();
          Stream.of(text.getListeners(SWT.FocusOut))
              .forEach(listener -> text.removeListener(SWT.FocusOut, listener));
          text.dispose();
          bench.eventBus().later(() -> finishTyping(entry, keep, column, typed));
        };
    text.addListener(SWT.FocusOut, event -> close.accept(true));
    text.addListener(SWT.DefaultSelection, event -> close.accept(true));
    text.addListener(
        SWT.Traverse,
        event -> {
          if (event.detail == SWT.TRAVERSE_ESCAPE) {
            close.accept(false);
          }
        });
    editor.setEditor(text, table.getItem(index), column);
    text.setFocus();
  }

  private void finishTyping(ProjectEntry entry, boolean keep, int column, String typed) {
    int now = bench.entries().indexOf(entry);
    if (keep && now >= 0) {
      bench.session().change(now, FLAGS.get(column), typed.isEmpty() ? List.of() : List.of(typed));
    }
  }
}
