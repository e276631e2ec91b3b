package org.wormbench.workbench.views.experiment;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.project.DrawnCircle;
import org.wormbench.project.EntryCells;
import org.wormbench.project.ProjectEntry;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.ViewOptions;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;
import org.wormbench.workbench.views.canvas.RowTable;
import org.wormbench.workbench.views.pages.EntryTexts;
import org.wormbench.workbench.views.runs.WormCountChoice;

/**
 * The table of the project's recordings and their conditions, which are filled in many rows at
 * once.
 */
public final class ExperimentPart {
  private final Workbench bench;
  private final Combo column;
  private final Text value;
  private final RowTable rows;

  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super(
          "experiment",
          "Experiment",
          Area.CENTRE,
          42,
          "The recordings and their conditions.",
          ExperimentPart::new);
    }
  }

  private ExperimentPart(Composite parent, Workbench bench) {
    this.bench = bench;
    Composite page = Widgets.page(parent, bench.look(), 1, 6);
    Composite top = Widgets.row(page, 5);
    column = new Combo(top, SWT.READ_ONLY);
    column.setItems(
        EntryCells.COLUMNS.stream().map(EntryCells.Column::title).toArray(String[]::new));
    column.select(0);
    value = Widgets.across(new Text(top, SWT.BORDER));
    value.setMessage("A value, or {group}_{day}_*");
    value.setToolTipText(
        "A value for the selected rows, or for all if none is. For From names, a pattern such as {group}_{day}_*.");
    Widgets.button(top, "Fill", this::fill);
    Widgets.button(top, "From names", this::fromNames);
    Widgets.button(top, "Paste", this::paste)
        .setToolTipText("Takes cells that were copied from a spreadsheet.");
    List<String> heads =
        Stream.concat(
                Stream.of("Name", "State", "Quality"),
                EntryCells.COLUMNS.stream().map(EntryCells.Column::title))
            .toList();
    rows =
        new RowTable(
            Widgets.table(
                page, bench.look(), SWT.VIRTUAL | SWT.MULTI, heads, 21, 15, 11, 11, 9, 8, 8, 7, 10),
            bench,
            EntryTexts.ALARMING);
    rows.table()
        .addListener(
            SWT.DefaultSelection,
            event ->
                bench
                    .projects()
                    .select(
                        rows.table().getSelectionIndex(),
                        () -> bench.viewOptions().front(ViewOptions.Tab.VIDEO)));
    rows.table().addListener(SWT.KeyDown, this::key);
    Composite foot = Widgets.row(page, 4);
    Widgets.button(foot, "Add a folder…", bench.projects()::askForFolder);
    Button copy = Widgets.button(foot, "Copy the drawing", this::copyDrawing);
    copy.setToolTipText("Gives the rows the arena, wells and regions of the open recording.");
    WormCountChoice.in(foot, bench)
        .setToolTipText("What is looked for in the recordings that have no poses yet");
    Button update =
        Widgets.across(Widgets.button(foot, "Bring up to date", bench.experiment()::bringUpToDate));
    Widgets.whileShown(
        page,
        bench.eventBus(),
        () -> {
          showRows();
          copy.setEnabled(
              bench.session().entry().filter(entry -> !entry.drawn().isEmpty()).isPresent());
          update.setEnabled(!bench.entries().isEmpty() && !bench.experiment().isUpdating());
        },
        Topic.PROJECT,
        Topic.EXPERIMENT,
        Topic.POSES,
        Topic.JOBS);
  }

  private void showRows() {
    EntryTexts texts = new EntryTexts(bench);
    rows.show(
        bench.entries(),
        entry ->
            List.of(
                entry.name(),
                bench.experiment().stateOf(entry).orElseGet(() -> texts.stage(entry)),
                bench.experiment().qualityOf(entry),
                entry.group().orElse(""),
                entry.plate().orElse(""),
                entry.day().orElse(""),
                entry.dose().orElse(""),
                texts.rate(entry),
                texts.scale(entry)));
  }

  private void key(Event event) {
    if (event.stateMask == SWT.MOD1 && event.keyCode == 'v') {
      paste();
    }
  }

  private List<ProjectEntry> selected() {
    int[] chosen = rows.table().getSelectionIndices();
    return chosen.length == 0
        ? bench.entries()
        : IntStream.of(chosen).sorted().mapToObj(bench.entries()::get).toList();
  }

  private EntryCells.Column chosenColumn() {
    return EntryCells.COLUMNS.get(column.getSelectionIndex());
  }

  private void fill() {
    List<ProjectEntry> entries = selected();
    EntryCells.Column chosen = chosenColumn();
    String text = value.getText();
    bench.experiment().change(() -> EntryCells.fill(entries, chosen, text));
  }

  private void fromNames() {
    List<ProjectEntry> entries = selected();
    String pattern = value.getText();
    bench.experiment().change(() -> EntryCells.fromNames(entries, pattern));
  }

  private void paste() {
    Clipboard clipboard = new Clipboard(value.getDisplay());
    String text =
        clipboard.getContents(TextTransfer.getInstance()) instanceof String copied ? copied : "";
    clipboard.dispose();
    List<ProjectEntry> all = bench.entries();
    List<ProjectEntry> entries = selected();
    EntryCells.Column chosen = chosenColumn();
    bench.experiment().change(() -> EntryCells.paste(all, entries, chosen, text));
  }

  private void copyDrawing() {
    List<String> circles =
        bench.session().entry().flatMap(entry -> entry.texts(DrawnCircle.FLAG)).orElseThrow();
    List<ProjectEntry> entries = selected();
    bench
        .experiment()
        .change(
            () -> entries.stream().map(entry -> entry.with(DrawnCircle.FLAG, circles)).toList());
  }
}
