package org.wormbench.workbench.runs;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.wormbench.api.InputException;
import org.wormbench.workbench.look.Widgets;
import org.wormbench.workbench.state.Bench;
import org.wormbench.workbench.state.Change;
import org.wormbench.workbench.state.Runs;
import org.wormbench.workflow.project.Entry;
import org.wormbench.workflow.settings.SettingField;

/** Starts {@code pose} or {@code track} on the selected recording, or on all. */
public final class FindPart {
  /** Builds the view. */
  @Inject
  public FindPart(Composite parent, Bench bench) {
    Runs runs = bench.runs();
    RunPanel panel = new RunPanel(parent, bench, runs::pose);
    Combo count = Widgets.across(new Combo(panel.content(), SWT.READ_ONLY));
    count.setItems("One worm", "Several worms");
    count.addListener(SWT.Selection, event -> runs.setForSeveral(count.getSelectionIndex() == 1));
    new SegmentPreview(panel.content(), bench);
    Composite holder = Widgets.row(panel.content(), 1);
    bench
        .signals()
        .keep(
            holder,
            () -> {
              if (!runs.pose().equals(holder.getData())) {
                holder.setData(runs.pose());
                count.select(runs.isForSeveral() ? 1 : 0);
                Stream.of(holder.getChildren()).forEach(Control::dispose);
                new Form(
                    holder,
                    bench,
                    runs.pose(),
                    Form.IMPLIED,
                    (field, texts) -> set(bench, field, texts));
                panel.reflow();
              }
            },
            Change.FORM);
    panel.button("Find poses", runs::canFindPoses, runs::findPoses);
    panel.button("All without poses", () -> !runs.unfinished().isEmpty(), runs::findAllPoses);
  }

  private static void set(Bench bench, SettingField field, List<String> texts) {
    if (!Entry.has(field.name())) {
      bench.runs().pose().set(field, texts);
    } else if (bench.session().entry().isPresent()) {
      bench.session().change(bench.session().selected(), field.name(), texts);
    } else {
      throw new InputException(
          "Each recording has its own "
              + field.declaration().label().toLowerCase(Locale.ROOT)
              + ".",
          "Open one first.");
    }
  }
}
