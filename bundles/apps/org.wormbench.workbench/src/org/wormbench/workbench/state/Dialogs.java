package org.wormbench.workbench.state;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.IInputValidator;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.wormbench.runtime.services.Failures;
import org.wormbench.workbench.core.FlagLabels;
import org.wormbench.workbench.theme.Widgets;

/** Asks the user, and tells them of failures. */
public final class Dialogs {
  private static final String TITLE = "Wormbench";

  private final Display display;
  private final Set<String> showing = new HashSet<>();
  private Optional<Path> folder = Optional.empty();

  Dialogs(Display display) {
    this.display = display;
  }

  /** The window, or null before it is shown. */
  public Shell shell() {
    return Stream.of(display.getShells())
        .filter(shell -> shell.getParent() == null && shell.isVisible())
        .findFirst()
        .orElse(null);
  }

  /** A failure as its cause and a remedy. */
  public String explain(Throwable failure) {
    if (System.getenv("WORMBENCH_DEBUG") != null) {
      failure.printStackTrace(new PrintWriter(System.err, true, Charset.defaultCharset()));
    }
    return FlagLabels.inWindow(
        Failures.explain(
            failure instanceof UncheckedIOException wrapped ? wrapped.getCause() : failure));
  }

  /** Shows a failure, unless the very same is on show. */
  public void error(Throwable failure) {
    String text = explain(failure);
    if (showing.add(text)) {
      show(MessageDialog.ERROR, text, "OK");
      showing.remove(text);
    }
  }

  /** Shows some text. */
  public void inform(String text) {
    show(MessageDialog.INFORMATION, text, "OK");
  }

  /** The index of the answer that is chosen. Closing the dialog chooses the last. */
  public int ask(String question, String... answers) {
    int chosen = show(MessageDialog.QUESTION, question, answers);
    return chosen < 0 ? answers.length - 1 : chosen;
  }

  private int show(int kind, String text, String... buttons) {
    return new MessageDialog(
            shell(), TITLE, null, Widgets.literal(FlagLabels.inWindow(text)), kind, 0, buttons)
        .open();
  }

  /** A positive number; empty if the user cancels. */
  public Optional<Double> askNumber(String question) {
    IInputValidator positive =
        text ->
            text.strip().matches("(?=.*[1-9])[0-9]{0,9}(\\.[0-9]{0,9})?")
                ? null
                : "Give a positive number, with a point for decimals.";
    InputDialog dialog = new InputDialog(shell(), TITLE, question, "", positive);
    return dialog.open() == Window.OK
        ? Optional.of(Double.valueOf(dialog.getValue().strip()))
        : Optional.empty();
  }

  /** A line of text; empty if the user cancels. */
  public Optional<String> askText(String question) {
    InputDialog dialog =
        new InputDialog(
            shell(), TITLE, Widgets.literal(question), "", text -> text.isBlank() ? "" : null);
    return dialog.open() == Window.OK ? Optional.of(dialog.getValue().strip()) : Optional.empty();
  }

  /** Some files that exist. */
  public List<Path> openFiles(String title) {
    FileDialog dialog = new FileDialog(shell(), SWT.OPEN | SWT.MULTI);
    dialog.setText(title);
    folder.ifPresent(last -> dialog.setFilterPath(last.toString()));
    return dialog.open() == null
        ? List.of()
        : Stream.of(dialog.getFileNames())
            .map(name -> noted(Path.of(dialog.getFilterPath()).resolve(name)))
            .toList();
  }

  /** A folder. */
  public Optional<Path> openFolder(String title) {
    DirectoryDialog dialog = new DirectoryDialog(shell());
    dialog.setText(title);
    folder.ifPresent(last -> dialog.setFilterPath(last.toString()));
    return Optional.ofNullable(dialog.open()).map(Path::of).map(this::noted);
  }

  /** Where to save a file. A name without the suggestion's extension gets it. */
  public Optional<Path> saveFile(String title, String suggestion) {
    FileDialog dialog = new FileDialog(shell(), SWT.SAVE);
    dialog.setText(title);
    dialog.setFileName(suggestion);
    folder.ifPresent(last -> dialog.setFilterPath(last.toString()));
    String extension = suggestion.substring(Math.max(0, suggestion.lastIndexOf('.')));
    return Optional.ofNullable(dialog.open())
        .map(name -> noted(Path.of(name.endsWith(extension) ? name : name + extension)))
        .filter(
            file ->
                Files.notExists(file)
                    || ask(file + " is there already.", "Replace", "Cancel") == 0);
  }

  /** Makes dialogs start beside a path. */
  Path noted(Path path) {
    folder = Optional.ofNullable(path.getParent());
    return path;
  }

  /** Opens a file or a folder with the desktop's own program. */
  public void launch(Path path) {
    if (!Program.launch(path.toString())) {
      inform("The desktop has no program for this. Open it yourself:\n" + path);
    }
  }
}
