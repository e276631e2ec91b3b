package org.wormbench.workbench.views.runs;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;

/** The list that says whether one worm is looked for, or several. */
public final class WormCountChoice {
  private WormCountChoice() {}

  /** Adds one, which follows the form of the poses. */
  public static Combo in(Composite parent, Workbench bench) {
    Combo count = new Combo(parent, SWT.READ_ONLY);
    count.setItems("One worm", "Several worms");
    count.addListener(
        SWT.Selection, event -> bench.runs().setForSeveral(count.getSelectionIndex() == 1));
    bench.keep(count, () -> count.select(bench.runs().isForSeveral() ? 1 : 0), Topic.FORM);
    return count;
  }
}
