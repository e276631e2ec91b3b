package org.wormbench.commands.system;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.wormbench.api.Progress;

/** The workbench, as a service, so that a command line never loads a window system. */
public interface DesktopLauncher {
  /**
   * Opens the window, on some path if there is one, and returns when it is closed or the job is
   * cancelled.
   */
  void run(Optional<Path> path, Progress progress) throws IOException;

  /**
   * Connects to the display and says what it is like, or throws the reason why no window can be
   * opened.
   */
  String check();
}
