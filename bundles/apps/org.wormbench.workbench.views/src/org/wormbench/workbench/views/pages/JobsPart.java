package org.wormbench.workbench.views.pages;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.commands.batch.ItemStatus;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.JobProgress;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

/** The list of jobs, newest first, with the selected job's message. */
public final class JobsPart {
  private final Workbench bench;
  private final Table table;
  private final Table files;
  private final Text detail;
  private final Button cancel;
  private List<JobProgress> tasks = List.of();
  private List<ItemStatus> statuses = List.of();

  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("jobs", "Jobs", Area.BOTTOM, 90, "Running and finished jobs.", JobsPart::new);
    }
  }

  private JobsPart(Composite parent, Workbench bench) {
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
          ItemStatus status = statuses.get(event.index);
          ((TableItem) event.item)
              .setText(new String[] {status.file(), status.state().label(), status.reason()});
        });
    // A reason is often longer than its cell.
    files.addListener(
        SWT.Selection,
        event -> bench.say(statuses.get(files.indexOf((TableItem) event.item)).reason()));
    cancel = Widgets.button(side, "Stop this job", () -> selected().ifPresent(JobProgress::cancel));
    table.addListener(SWT.Selection, event -> refresh());
    bench.keep(detail, () -> detail.setBackground(bench.look().paper()), Topic.THEME);
    bench.keep(page, this::refresh, Topic.JOBS);
  }

  private Optional<JobProgress> selected() {
    return tasks.stream().skip(Math.max(0, table.getSelectionIndex())).findFirst();
  }

  private void refresh() {
    List<JobProgress> now = new ArrayList<>(bench.jobs().all());
    Collections.reverse(now);
    table.setItemCount(now.size());
    if (!now.equals(tasks)) {
      tasks = now;
      table.setSelection(0);
    }
    for (int i = 0; i < tasks.size(); i++) {
      table.getItem(i).setText(new String[] {tasks.get(i).title(), tasks.get(i).state()});
    }
    String text =
        selected()
            .map(JobProgress::detail)
            .orElse("Analyses, exports and their warnings are listed here.");
    if (!text.equals(detail.getText())) {
      detail.setText(text);
    }
    List<ItemStatus> queue = selected().map(JobProgress::statuses).orElse(List.of());
    if (!queue.equals(statuses)) {
      statuses = queue;
      files.clearAll();
      files.setItemCount(queue.size());
    }
    Widgets.show(files.getParent(), !queue.isEmpty());
    Widgets.show(detail, queue.isEmpty());
    cancel.setEnabled(selected().filter(JobProgress::isActive).isPresent());
  }
}
