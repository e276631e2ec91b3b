package org.wormbench.workflow;

import java.nio.file.Path;
import java.util.Optional;
import org.wormbench.api.Progress;
import org.wormbench.workflow.plugins.Dropins;

/** The workbench, as a service, so that a command line never loads a window system. */
public interface Desktop {
  /**
   * Opens the window, on some path if there is one, and returns when it is closed or the job is
   * cancelled.
   */
  void run(Optional<Path> path, Services services, Dropins dropins, Progress progress);

  /**
   * Connects to the display and says what it is like, or throws the reason why no window can be
   * opened.
   */
  String check();
}
