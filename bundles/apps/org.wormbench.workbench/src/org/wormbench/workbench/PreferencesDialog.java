package org.wormbench.workbench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.core.UserPreferences;
import org.wormbench.workbench.state.Workbench;

/** The user's preferences. None of them bears on a result. */
final class PreferencesDialog extends Dialog {
  private final Workbench bench;
  private final List<Runnable> applying = new ArrayList<>();

  PreferencesDialog(Workbench bench) {
    super(bench.dialogs().shell());
    this.bench = bench;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText("Preferences");
    Composite page = (Composite) super.createDialogArea(parent);
    UserPreferences preferences = bench.preferences();
    check(page, "Use the dark theme", bench.look().isDark(), bench.look()::setDark);
    check(page, "Unfold Advanced in every form", preferences.unfolds(), preferences::setUnfolds);
    check(page, "Forget the recent files", false, wanted -> preferences.forgetRecent());
    return page;
  }

  private void check(Composite page, String text, boolean on, Consumer<Boolean> changed) {
    Button box = new Button(page, SWT.CHECK);
    box.setText(text);
    box.setSelection(on);
    applying.add(
        () -> {
          if (box.getSelection() != on) {
            changed.accept(!on);
          }
        });
  }

  @Override
  protected void okPressed() {
    applying.forEach(Runnable::run);
    bench.eventBus().fire(Topic.FORM);
    bench.eventBus().fire(Topic.PROJECT);
    super.okPressed();
  }
}
