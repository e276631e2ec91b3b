package org.wormbench.tests.support;

import static org.junit.jupiter.api.Assertions.fail;

import java.lang.reflect.Constructor;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.Widget;
import org.opentest4j.AssertionFailedError;

/**
 * Finds a running application's widgets, and acts on them as a user would. It is used from a test's
 * own thread.
 */
public record WidgetDriver(Display display) {
  /** Asks the UI thread for something. */
  public <T> T ask(Supplier<T> question) {
    return display.syncCall(question::get);
  }

  private static Stream<Control> within(Control control) {
    return Stream.concat(
        Stream.of(control),
        control instanceof Composite parent
            ? Stream.of(parent.getChildren()).flatMap(WidgetDriver::within)
            : Stream.empty());
  }

  /** On the UI thread: the visible controls of a type. */
  public <C extends Control> Stream<C> all(Class<C> type) {
    return Stream.of(display.getShells())
        .flatMap(WidgetDriver::within)
        .filter(type::isInstance)
        .map(type::cast)
        .filter(Control::isVisible);
  }

  /** Waits for a visible control. */
  public <C extends Control> C find(Class<C> type, String what, Predicate<C> test) {
    return await(what, () -> all(type).filter(test).findFirst());
  }

  /** Waits until the UI thread finds something. */
  public <T> T await(String what, Supplier<Optional<T>> look) {
    try {
      return VirtualDisplay.await(what, () -> ask(look));
    } catch (AssertionFailedError e) {
      return fail(
          e.getMessage()
              + ". On show: "
              + ask(
                  () ->
                      Stream.concat(
                              all(Label.class).map(Label::getText),
                              all(CLabel.class).map(CLabel::getText))
                          .toList()));
    }
  }

  /** Sends an event, without waiting for its listeners: they may open a dialog. */
  public void send(Widget widget, int type, Consumer<Event> details) {
    Event event = new Event();
    details.accept(event);
    display.asyncExec(() -> widget.notifyListeners(type, event));
    ask(() -> event);
  }

  /** Presses a button, once it can be. */
  public void press(String text) {
    send(
        find(
            Button.class,
            "the button " + text,
            button -> button.getText().equals(text) && button.isEnabled()),
        SWT.Selection,
        event -> {});
  }

  /** Clicks the tool whose tip starts so. */
  public void tool(String tip) {
    send(
        await(
            "the tool " + tip,
            () ->
                all(ToolBar.class)
                    .flatMap(bar -> Stream.of(bar.getItems()))
                    .filter(
                        item ->
                            String.valueOf(item.getToolTipText()).startsWith(tip)
                                && item.isEnabled())
                    .findFirst()),
        SWT.Selection,
        event -> {});
  }

  /** Chooses from the menu bar, once that can be done. */
  public void menu(String text) {
    send(
        await(
            "the menu item " + text,
            () ->
                all(Shell.class)
                    .flatMap(shell -> Stream.ofNullable(shell.getMenuBar()))
                    .flatMap(bar -> Stream.of(bar.getItems()))
                    .flatMap(
                        top -> {
                          top.getMenu().notifyListeners(SWT.Show, new Event());
                          top.getMenu().notifyListeners(SWT.Hide, new Event());
                          return Stream.of(top.getMenu().getItems());
                        })
                    .filter(item -> item.getText().split("\t")[0].equals(text) && item.isEnabled())
                    .findFirst()),
        SWT.Selection,
        event -> {});
  }

  /** Chooses from the menu that a tool has opened. */
  public void choice(String text) {
    MenuItem item =
        await(
            "the choice " + text,
            () ->
                all(ToolBar.class)
                    .flatMap(bar -> Stream.ofNullable(bar.getMenu()))
                    .flatMap(menu -> Stream.of(menu.getItems()))
                    .filter(each -> each.getText().equals(text))
                    .findFirst());
    display.syncExec(() -> item.getParent().setVisible(false));
    send(item, SWT.Selection, event -> {});
  }

  /** Brings a tab to the front. */
  public void tab(String text) {
    CTabItem tab =
        await(
            "the tab " + text,
            () ->
                all(CTabFolder.class)
                    .flatMap(folder -> Stream.of(folder.getItems()))
                    .filter(item -> item.getText().replace("\u00a0", "").equals(text))
                    .findFirst());
    display.syncExec(() -> tab.getParent().setSelection(tab));
    send(ask(tab::getParent), SWT.Selection, event -> event.item = tab);
  }

  /** Types into a field, and presses Enter. */
  public void enter(Text field, String text) {
    display.syncExec(() -> field.setText(text));
    send(field, SWT.DefaultSelection, event -> {});
  }

  /** The canvas of some name. */
  public Canvas canvas(String name) {
    return find(Canvas.class, name, canvas -> name.equals(canvas.getData()));
  }

  /** Presses the left button at the first of some points, drags through the others and lets go. */
  public void drag(Control control, int keys, Point... points) {
    for (int i = 0; i <= points.length; i++) {
      Point at = points[Math.min(i, points.length - 1)];
      int held = keys | (i == 0 ? 0 : SWT.BUTTON1);
      send(
          control,
          i == 0 ? SWT.MouseDown : i < points.length ? SWT.MouseMove : SWT.MouseUp,
          event -> {
            event.button = 1;
            event.stateMask = held;
            event.setBounds(new Rectangle(at.x, at.y, 0, 0));
          });
    }
  }

  /** A control's pixels on the screen that have a colour, as 0xRRGGBB. */
  public List<Point> pointsOf(Control control, int rgb) {
    return ask(
        () -> {
          control.update();
          Image copy = new Image(display, control.getSize().x, control.getSize().y);
          GC pen = new GC(control);
          pen.copyArea(copy, 0, 0);
          pen.dispose();
          ImageData data = copy.getImageData();
          copy.dispose();
          RGB wanted = new RGB(rgb >> 16 & 0xff, rgb >> 8 & 0xff, rgb & 0xff);
          return IntStream.range(0, data.width * data.height)
              .filter(
                  i ->
                      data.palette
                          .getRGB(data.getPixel(i % data.width, i / data.width))
                          .equals(wanted))
              .mapToObj(i -> new Point(i % data.width, i / data.width))
              .toList();
        });
  }

  /** SWT's event for a drop is of a class that it keeps to itself. */
  static Event dropped(Path path) {
    try {
      Constructor<?> maker =
          DND.class
              .getClassLoader()
              .loadClass("org.eclipse.swt.dnd.DNDEvent")
              .getDeclaredConstructor();
      maker.setAccessible(true);
      Event event = (Event) maker.newInstance();
      event.data = new String[] {path.toString()};
      return event;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** How many there are. */
  public long pixelsOf(Control control, int rgb) {
    return pointsOf(control, rgb).size();
  }

  /** Picks the item of a list that starts so. */
  public void pick(String start) {
    Predicate<String> fits = item -> item.startsWith(start);
    Combo list = find(Combo.class, start, combo -> Stream.of(combo.getItems()).anyMatch(fits));

    display.syncExec(
        () ->
            list.select(
                list.indexOf(Stream.of(list.getItems()).filter(fits).findFirst().orElseThrow())));
    send(list, SWT.Selection, event -> {});
  }
}
