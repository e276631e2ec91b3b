package org.wormbench.tests.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.wormbench.api.Workers;
import org.wormbench.runtime.text.Words;

/** The real workbench, running in this process, in the terms of what a user sees and does. */
public final class WorkbenchPage implements AutoCloseable {
  /** GTK must be used from one and the same thread for the life of a process. */
  private static final ExecutorService UI =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "workbench");
            thread.setDaemon(true);
            return thread;
          });

  private final Future<Run> command;
  private final WidgetDriver driver;

  /** Starts it, on a path if one is given. */
  public WorkbenchPage(Object... path) throws IOException {
    VirtualDisplay.useInThisProcess();
    Future<Thread> free = UI.submit(Thread::currentThread);
    VirtualDisplay.until("the last workbench to end", free::isDone);
    Thread thread = Workers.await(free);
    command =
        UI.submit(() -> Run.of(Stream.concat(Stream.of("workbench"), Stream.of(path)).toArray()));
    driver =
        new WidgetDriver(
            VirtualDisplay.await(
                "the workbench",
                () ->
                    command.isDone()
                        ? fail(Workers.await(command).err())
                        : Optional.ofNullable(Display.findDisplay(thread))));
    driver.find(
        CLabel.class,
        "the status line",
        label -> label.getText() != null && !label.getText().isEmpty());
  }

  /** Its widgets. */
  public WidgetDriver driver() {
    return driver;
  }

  /** Waits until a label, or the status line, holds a phrase. */
  public WorkbenchPage says(String phrase) {
    driver.await(
        "'" + phrase + "'",
        () ->
            Stream.concat(
                    driver.all(Label.class).map(Label::getText),
                    driver.all(CLabel.class).map(CLabel::getText))
                .filter(text -> text != null && text.contains(phrase))
                .findAny());
    return this;
  }

  /** Chooses from the menu bar. */
  public WorkbenchPage choose(String item) {
    driver.menu(item);
    return this;
  }

  /** Waits for a dialog that holds a phrase, and presses one of its buttons. */
  public WorkbenchPage answer(String phrase, String button) {
    Shell dialog =
        driver.ask(
            driver.find(
                    Label.class,
                    "a dialog with '" + phrase + "'",
                    label ->
                        label.getShell().getParent() != null && label.getText().contains(phrase))
                ::getShell);
    driver.send(
        driver.find(
            Button.class,
            button,
            each -> each.getShell().equals(dialog) && each.getText().equals(button)),
        SWT.Selection,
        event -> {});
    return this;
  }

  /** Waits until the title does or does not mark unsaved work. */
  public WorkbenchPage isUnsaved(boolean unsaved) {
    driver.find(
        Shell.class,
        "a title that is unsaved: " + unsaved,
        shell -> shell.getParent() == null && shell.getText().startsWith("*") == unsaved);
    return this;
  }

  /** Waits until the video shows a frame. */
  public WorkbenchPage shows(int frame) {
    driver.find(
        CLabel.class,
        "frame " + frame,
        label -> (label.getText() + " ").startsWith(Words.format("Frame %,d ", frame)));
    return this;
  }

  /** Types a number into the dialog that asks for one. */
  public WorkbenchPage answer(String phrase, double number) {
    return reply(phrase, Words.number(number));
  }

  /** Moves to a frame by its number. */
  public WorkbenchPage goTo(int frame) {
    return choose("Frame number…").answer("Which frame?", frame).shows(frame);
  }

  /** Where a pixel of a square frame is in the video, while all of it is shown. */
  public Point inVideo(int sidePx, double x, double y) {
    Point size = driver.ask(driver.canvas("Video")::getSize);
    double scale = Math.min(size.x, size.y) / (double) sidePx;
    return new Point(
        (int) Math.round(size.x / 2.0 + scale * (x + 0.5 - sidePx / 2.0)),
        (int) Math.round(size.y / 2.0 + scale * (y + 0.5 - sidePx / 2.0)));
  }

  /** Waits until a canvas has some pixels of a colour. */
  public WorkbenchPage draws(String canvas, int rgb) {
    VirtualDisplay.until(
        canvas + " to have " + Integer.toHexString(rgb),
        () -> driver.pixelsOf(driver.canvas(canvas), rgb) > 5);
    return this;
  }

  /** Waits for a row of a table whose cells, joined by bars, match a pattern. */
  public TableItem row(String pattern) {
    return driver.await(
        "the row " + pattern,
        () ->
            driver
                .all(Table.class)
                .flatMap(table -> Stream.of(table.getItems()))
                .filter(
                    item ->
                        IntStream.range(0, item.getParent().getColumnCount())
                            .mapToObj(item::getText)
                            .collect(Collectors.joining("|"))
                            .matches(pattern))
                .findFirst());
  }

  /** Clicks such a row. */
  public WorkbenchPage select(String pattern) {
    TableItem item = row(pattern);
    driver.display().syncExec(() -> item.getParent().setSelection(item));
    driver.send(driver.ask(item::getParent), SWT.Selection, event -> event.item = item);
    return this;
  }

  /** Types into a cell of the selected recording. */
  public WorkbenchPage typeIntoCell(String pattern, int column, String text) {
    TableItem item = row(pattern);
    Rectangle cell = driver.ask(() -> item.getBounds(column));
    driver.drag(driver.ask(item::getParent), 0, new Point(cell.x + 4, cell.y + 4));
    driver.enter(
        driver.find(Text.class, "the cell's editor", editor -> editor.getParent() instanceof Table),
        text);
    return this;
  }

  /** Types into the field of a run panel that has some flag, unfolding the form if need be. */
  public WorkbenchPage set(String flag, Object value) {
    driver.enter(
        driver.await(
            flag,
            () -> {
              Optional<Text> field =
                  driver
                      .all(Text.class)
                      .filter(
                          text -> String.valueOf(text.getToolTipText()).contains("(" + flag + ")"))
                      .findFirst();
              driver
                  .all(Button.class)
                  .filter(
                      button ->
                          field.isEmpty()
                              && button.getText().startsWith("Advanced")
                              && !button.getSelection())
                  .toList()
                  .forEach(
                      button -> {
                        button.setSelection(true);
                        button.notifyListeners(SWT.Selection, new Event());
                      });
              return field;
            }),
        value.toString());
    return this;
  }

  /** Brings a tab to the front. */
  public WorkbenchPage tab(String title) {
    driver.tab(title);
    return this;
  }

  /** Presses a button. */
  public WorkbenchPage press(String text) {
    driver.press(text);
    return this;
  }

  /** Types into the dialog that asks for some text. */
  public WorkbenchPage reply(String phrase, String words) {
    Text field =
        driver.find(Text.class, "a dialog's field", text -> text.getShell().getParent() != null);
    driver.display().syncExec(() -> field.setText(words));
    return answer(phrase, "OK");
  }

  /** Waits for a run panel's command line to hold a phrase, and returns it. */
  public String commandLine(String phrase) {
    return driver.await(
        "a command line with " + phrase,
        () ->
            driver
                .all(Text.class)
                .map(Text::getText)
                .filter(text -> text.startsWith("wormbench ") && text.contains(phrase))
                .findAny());
  }

  /** Waits for it to end by itself, and well. */
  public void ends() {
    VirtualDisplay.until("the workbench to end", command::isDone);
    Workers.await(command).succeeded();
  }

  /** Quits, dismissing whatever is open and discarding whatever is unsaved. */
  @Override
  public void close() {
    VirtualDisplay.until(
        "the workbench to quit",
        () -> {
          try {
            driver
                .display()
                .asyncExec(
                    () -> {
                      List<Button> buttons =
                          driver
                              .all(Button.class)
                              .filter(
                                  button ->
                                      button.getShell().getParent() != null
                                          && Set.of("Stop", "Discard", "OK", "Cancel")
                                              .contains(button.getText()))
                              .toList();
                      buttons.stream()
                          .findFirst()
                          .ifPresentOrElse(
                              button -> button.notifyListeners(SWT.Selection, new Event()),
                              () -> driver.all(Shell.class).findFirst().ifPresent(Shell::close));
                    });
          } catch (SWTException e) {
            assertEquals(SWT.ERROR_DEVICE_DISPOSED, e.code);
          }
          LockSupport.parkNanos(400_000_000);
          return command.isDone();
        });
    ends();
  }

  /** Drops a file or a folder on the window. */
  public WorkbenchPage drop(Path path) {
    new Desktop(driver).drop(path);
    return this;
  }

  /** Answers the system's own file dialog. */
  public WorkbenchPage chooseFile(String title, Path path) {
    new Desktop(driver).chooseFile(title, path);
    return this;
  }
}
