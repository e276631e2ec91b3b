package org.wormbench.workbench.pages;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.wormbench.workbench.look.Widgets;
import org.wormbench.workbench.state.Bench;
import org.wormbench.workbench.state.Change;
import org.wormbench.workbench.state.Task;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.batch.Status;

/** The jobs, the newest first, and what the selected one has to say. */
public final class JobsPart {
  private final Bench bench;
  private final Table table;
  private final Table files;
  private final Text detail;
  private final Button cancel;
  private List<Task> tasks = List.of();
  private List<Status> statuses = List.of();

  /** Builds the view. */
  @Inject
  public JobsPart(Composite parent, Bench bench) {
    this.bench = bench;
    Composite page = Widgets.page(parent, bench.look(), 2, 6);
    table = Widgets.table(page, bench.look(), SWT.NONE, List.of("Job", "State"), 60, 40);
    Composite side = Widgets.filling(Widgets.page(page, bench.look(), 1, 4));
    detail = Widgets.filling(new Text(side, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL));
    files =
        Widgets.table(
            side, bench.look(), SWT.VIRTUAL, List.of("File", "Status", "Reason"), 32, 16, 52);
    files.addListener(
        SWT.SetData,
        event -> {
          Status status = statuses.get(event.index);
          ((TableItem) event.item)
              .setText(new String[] {status.file(), status.state().label(), status.reason()});
        });
    // A reason is often longer than its cell.
    files.addListener(
        SWT.Selection,
        event -> bench.say(statuses.get(files.indexOf((TableItem) event.item)).reason()));
    cancel = Widgets.button(side, "Stop this job", () -> selected().ifPresent(Task::cancel));
    table.addListener(SWT.Selection, event -> refresh());
    bench.signals().keep(detail, () -> detail.setBackground(bench.look().paper()), Change.THEME);
    bench.signals().keep(page, this::refresh, Change.JOBS);
  }

  private Optional<Task> selected() {
    return tasks.stream().skip(Math.max(0, table.getSelectionIndex())).findFirst();
  }

  /** A job's state in a word, or its stage and how much of that is done. */
  static String state(Task task) {
    return !task.isActive()
        ? task.phase().name().toLowerCase(Locale.ROOT)
        : task.detail()
            + (Double.isNaN(task.share()) ? "" : Words.format(", %.0f%%", 100 * task.share()));
  }

  private void refresh() {
    List<Task> now = new ArrayList<>(bench.jobs().all());
    Collections.reverse(now);
    table.setItemCount(now.size());
    if (!now.equals(tasks)) {
      tasks = now;
      table.setSelection(0);
    }
    for (int i = 0; i < tasks.size(); i++) {
      table.getItem(i).setText(new String[] {tasks.get(i).title(), state(tasks.get(i))});
    }
    String text =
        selected()
            .map(Task::detail)
            .orElse("Analyses, exports and their warnings are listed here.");
    if (!text.equals(detail.getText())) {
      detail.setText(text);
    }
    List<Status> queue = selected().map(Task::statuses).orElse(List.of());
    if (!queue.equals(statuses)) {
      statuses = queue;
      files.clearAll();
      files.setItemCount(queue.size());
    }
    Widgets.show(files.getParent(), !queue.isEmpty());
    Widgets.show(detail, queue.isEmpty());
    cancel.setEnabled(selected().filter(Task::isActive).isPresent());
  }
}
