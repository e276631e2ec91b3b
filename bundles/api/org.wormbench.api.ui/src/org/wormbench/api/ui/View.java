package org.wormbench.api.ui;

import org.eclipse.swt.widgets.Composite;
import org.wormbench.api.Service;

/** The service that adds a tab to the workbench. */
public interface View extends Service {
  /** A stack of tabs in the window. */
  enum Area {
    /** Beside the video, with the list of recordings. */
    LEFT,
    /** With the video. */
    CENTRE,
    /** Under the video, with the plots. */
    BOTTOM,
    /** With the forms that start jobs. */
    RIGHT
  }

  /** The text of its tab. */
  String title();

  /** Where its tab is. */
  Area area();

  /**
   * Builds its widgets, on the UI thread, when its tab is first shown. The parent has a {@code
   * FillLayout}.
   */
  void create(Composite parent, ViewContext context);
}
