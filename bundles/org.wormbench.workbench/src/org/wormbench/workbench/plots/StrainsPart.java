package org.wormbench.workbench.plots;

import jakarta.inject.Inject;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.wormbench.workbench.look.Widgets;
import org.wormbench.workbench.state.Bench;
import org.wormbench.workbench.state.Change;
import org.wormbench.workbench.state.Strains;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.strain.StoredStrains;

/**
 * Classified recordings as a map, and the stretches that speak for their strains. A click on either
 * opens the recording.
 */
public final class StrainsPart {
  private List<StoredStrains.Telling> stretches = List.of();

  /** Builds the view. */
  @Inject
  public StrainsPart(Composite parent, Bench bench) {
    SashForm panes =
        Widgets.filling(new SashForm(Widgets.page(parent, bench.look(), 1, 0), SWT.HORIZONTAL));
    panes.setSashWidth(1);
    new StrainMap(panes, bench).canvas().setLayoutData(null);
    Table table =
        Widgets.table(
            panes,
            bench.look(),
            SWT.VIRTUAL,
            List.of("Recording", "Resembles", "At (s)", "Lead"),
            40,
            24,
            22,
            14);
    panes.setWeights(55, 45);
    table.addListener(
        SWT.SetData,
        event -> {
          StoredStrains.Telling own = stretches.get(event.index);
          ((TableItem) event.item)
              .setText(
                  new String[] {
                    Input.nameOf(own.of().path()),
                    own.of().strain(),
                    Words.format("%.0f – %.0f", own.startSeconds(), own.endSeconds()),
                    Words.format("%.1f", own.lead())
                  });
        });
    table.addListener(
        SWT.Selection,
        event -> {
          if (table.getSelectionIndex() >= 0) {
            bench.strains().open(stretches.get(table.getSelectionIndex()));
          }
        });
    bench.signals().keep(panes, () -> panes.setBackground(bench.look().rule()), Change.THEME);
    bench.signals().keep(table, () -> refresh(table, bench.strains()), Change.STRAINS);
  }

  private void refresh(Table table, Strains strains) {
    if (!stretches.equals(strains.stored().stretches())) {
      stretches = strains.stored().stretches();
      table.clearAll();
      table.setItemCount(stretches.size());
    }
    strains
        .chosen()
        .filter(
            dot ->
                table.getSelectionIndex() < 0
                    || !stretches.get(table.getSelectionIndex()).of().equals(dot))
        .ifPresent(
            dot ->
                table.setSelection(
                    stretches.stream().map(StoredStrains.Telling::of).toList().indexOf(dot)));
  }
}
