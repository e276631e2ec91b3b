package org.wormbench.api.ui;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.swt.widgets.Widget;

/** What the window shows. Use it on the UI thread. Only Wormbench implements this. */
public interface ViewContext {
  /** The selected recording. */
  Optional<Path> recording();

  /** The folder of its poses, once it has some. */
  Optional<Path> poseFolder();

  /** The folder of the project's analysis of behaviour. */
  Optional<Path> behaviorFolder();

  /** The frame at the time cursor. */
  int frame();

  /** Moves the time cursor. */
  void seek(int frame);

  /** Runs an update now, and after any of the above changes, until a widget is disposed. */
  void follow(Widget owner, Runnable update);
}
