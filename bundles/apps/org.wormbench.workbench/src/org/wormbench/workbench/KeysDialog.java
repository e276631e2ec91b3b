package org.wormbench.workbench;

import java.util.List;
import java.util.Map;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;

/** Lists every key, from the menus themselves. */
final class KeysDialog extends Dialog {
  private final Workbench bench;
  private final List<MenuAction> actions;

  private KeysDialog(Workbench bench, List<MenuAction> actions) {
    super(bench.dialogs().shell());
    this.bench = bench;
    this.actions = actions;
  }

  static void open(Workbench bench, Map<String, List<MenuAction>> menus) {
    new KeysDialog(
            bench,
            menus.values().stream()
                .flatMap(List::stream)
                .filter(action -> !action.key().isEmpty())
                .toList())
        .open();
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText("Keys");
    Composite page = Widgets.page(parent, bench.look(), 1, 8);
    GridDataFactory.fillDefaults().grab(true, true).hint(520, 480).applyTo(page);
    Widgets.hint(
        page,
        bench.look(),
        "Keys without Ctrl, and undo, act only after a click in the video or in the plot of poses.");
    Table table = Widgets.table(page, bench.look(), SWT.NONE, List.of("Key", "Action"), 35, 65);
    actions.forEach(
        action ->
            new TableItem(table, SWT.NONE)
                .setText(new String[] {action.key().replace("ARROW_", ""), action.label()}));
    return page;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, "OK", true);
  }
}
