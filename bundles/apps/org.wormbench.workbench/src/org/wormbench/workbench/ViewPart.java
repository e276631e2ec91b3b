package org.wormbench.workbench;

import jakarta.inject.Inject;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.wormbench.api.ui.View;
import org.wormbench.runtime.services.Failures;
import org.wormbench.runtime.services.Services;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;

/**
 * The e4 part of any {@link View}. One of a plug-in that fails shows why, and the window goes on.
 */
public final class ViewPart {

  /** Builds the view whose id the part has. */
  @Inject
  public ViewPart(Composite parent, MPart part, Workbench bench) {

    parent.setData(CommandBindings.VIEW_ID, part.getElementId());
    View view = Services.named(View.class, part.getElementId());
    Supplier<View> create =
        () -> {
          view.create(parent, bench);
          return view;
        };
    Failures.contained(
        "view",
        view,
        create,
        failure -> {
          Stream.of(parent.getChildren()).forEach(Control::dispose);
          Widgets.set(new Label(parent, SWT.WRAP), failure);
        });
  }
}
