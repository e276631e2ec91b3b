package org.wormbench.tests.support;

import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.wormbench.api.Workers;

/**
 * What reaches an application from outside its widgets: the clipboard, drops, real keys and the
 * system's file dialog.
 */
public record Desktop(WidgetDriver driver) {
  /** Puts some text on the clipboard. */
  public void copy(String text) {
    driver.display().syncExec(() -> toClipboard(text));
  }

  private void toClipboard(String text) {
    Clipboard clipboard = new Clipboard(driver.display());
    clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
    clipboard.dispose();
  }

  /**
   * Answers the system's own file dialog, with real keys. The path is pasted, as typing races with
   * its completion.
   */
  public void chooseFile(String title, Path path) {
    VirtualDisplay.focus(title);
    FutureTask<Path> copied = new FutureTask<>(() -> toClipboard(path.toString()), path);
    // While GTK's dialog runs the events, SWT can miss a message until the next. The task runs
    // once.
    VirtualDisplay.until(
        "the path to be copied",
        () -> {
          driver.display().asyncExec(copied);
          return copied.isDone();
        });
    Workers.await(copied);
    VirtualDisplay.until(
        "the file dialog to close",
        () -> {
          VirtualDisplay.xdotool(
              "sleep", 0.3, "key", "slash", "sleep", 0.3, "key", "ctrl+a", "ctrl+v", "sleep", 0.5,
              "key", "Return", "sleep", 0.7);
          return VirtualDisplay.xdotool("search", "--onlyvisible", "--name", title).isEmpty();
        });
  }

  /** Drops a file or a folder on the window. */
  public void drop(Path path) {
    Shell window =
        driver.find(Shell.class, "the window", shell -> shell.getData(DND.DROP_TARGET_KEY) != null);
    driver
        .display()
        .asyncExec(
            () -> {
              DropTarget target = (DropTarget) window.getData(DND.DROP_TARGET_KEY);
              target.notifyListeners(DND.Drop, WidgetDriver.dropped(path));
            });
  }

  /** Presses real keys in a control, and waits until the application has had them all. */
  public void type(Control control, String letters) {
    AtomicInteger released = new AtomicInteger();
    Listener count = event -> released.incrementAndGet();
    driver
        .display()
        .syncExec(
            () -> {
              control.forceFocus();
              driver.display().addFilter(SWT.KeyUp, count);
            });
    VirtualDisplay.xdotool("type", "--delay", 3, letters);
    VirtualDisplay.until(
        "the keys in " + driver.ask(control::toString), () -> released.get() >= letters.length());
    driver.display().syncExec(() -> driver.display().removeFilter(SWT.KeyUp, count));
  }
}
