package org.wormbench.workbench.views.plots;

import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.commands.strain.StoredStrains;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.StrainsState;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

/**
 * The map of classified recordings, and each one's most typical stretches. A click on either opens
 * the recording.
 */
public final class StrainsPart {
  private List<StoredStrains.Stretch> stretches = List.of();

  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("strains", "Strains", Area.BOTTOM, 80, "Classified recordings.", StrainsPart::new);
    }
  }

  private StrainsPart(Composite parent, Workbench bench) {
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
          StoredStrains.Stretch own = stretches.get(event.index);
          ((TableItem) event.item)
              .setText(
                  new String[] {
                    UserPaths.nameOf(own.of().path()),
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
    bench.keep(panes, () -> panes.setBackground(bench.look().rule()), Topic.THEME);
    bench.keep(table, () -> refresh(table, bench.strains()), Topic.STRAINS);
  }

  private void refresh(Table table, StrainsState strains) {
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
                    stretches.stream().map(StoredStrains.Stretch::of).toList().indexOf(dot)));
  }
}
