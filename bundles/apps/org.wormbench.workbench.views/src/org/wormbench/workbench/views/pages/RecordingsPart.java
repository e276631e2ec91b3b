package org.wormbench.workbench.views.pages;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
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
import org.wormbench.runtime.text.Decimals;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.JobProgress;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

/** The project's entries. A click on the selected one's rate, scale or group edits it. */
public final class RecordingsPart {
  /** The setting in each column; none where it cannot be edited. */
  private static final List<String> FLAGS = List.of("", "", "--fps", "--um-per-px", "--group");

  private static final Map<EntryStatus.Stage, String> STAGES =
      Map.of(
          EntryStatus.Stage.MISSING,
          "missing",
          EntryStatus.Stage.UNREADABLE,
          "bad file",
          EntryStatus.Stage.NO_RATE,
          "no rate",
          EntryStatus.Stage.READY,
          "ready",
          EntryStatus.Stage.OUTDATED,
          "rerun",
          EntryStatus.Stage.DONE,
          "done",
          EntryStatus.Stage.TRACKS,
          "tracks");

  private final Workbench bench;
  private final Table table;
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
            SWT.NONE,
            List.of("Name", "Status", "fps", "µm/px", "Group"),
            33,
            19,
            13,
            17,
            18);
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
    return entry.flatMap(bench.session()::status).map(EntryStatus::detail).orElse("Looking…");
  }

  private void fill() {
    List<ProjectEntry> entries = bench.entries();
    table.setItemCount(entries.size());
    for (int i = 0; i < entries.size(); i++) {
      ProjectEntry entry = entries.get(i);
      Optional<EntryStatus> status = bench.session().status(entry);
      String[] cells = {
        entry.name(),
        bench
            .runs()
            .taskOf(entry)
            .map(task -> task.phase() == JobProgress.Phase.RUNNING ? "running" : "queued")
            .or(() -> status.map(own -> STAGES.get(own.stage())))
            .orElse("…"),
        number(entry.assumed().framesPerSecond(), status.map(EntryStatus::framesPerSecond)),
        number(
            entry.assumed().micrometresPerPixel(),
            status.map(own -> own.calibration().micrometresPerPixel())),
        entry.group().orElse("–")
      };
      table.getItem(i).setText(cells);
      table
          .getItem(i)
          .setForeground(
              1,
              Set.of("missing", "bad file", "no rate", "rerun").contains(cells[1])
                  ? bench.look().alarm()
                  : null);
    }
    if (table.getSelectionIndex() != bench.session().selected()) {
      table.setSelection(bench.session().selected());
    }
  }

  private static String number(Optional<Double> given, Optional<OptionalDouble> stated) {
    return given
        .or(() -> stated.flatMap(value -> value.stream().boxed().findAny()))
        .map(value -> Decimals.significant(value, 4))
        .orElse("–");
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
