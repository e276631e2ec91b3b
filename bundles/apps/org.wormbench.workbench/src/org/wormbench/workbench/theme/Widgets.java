package org.wormbench.workbench.theme;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.wormbench.workbench.core.EventBus;
import org.wormbench.workbench.core.Topic;

/** Makes the plain widgets that every view has. */
public final class Widgets {
  private Widgets() {}

  /** Text in which an ampersand marks no shortcut. */
  public static String literal(String text) {
    return text.replace("&", "&&");
  }

  /** Sets a label's text if that differs, and says whether it did. */
  public static boolean set(Label label, String text) {
    boolean differs = !label.getText().equals(literal(text));
    if (differs) {
      label.setText(literal(text));
    }
    return differs;
  }

  /** A page in the theme's colours, whose children go in columns. */
  public static Composite page(Composite parent, Theme look, int columns, int margin) {
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults()
        .numColumns(columns)
        .margins(margin, margin)
        .spacing(6, margin == 0 ? 0 : 6)
        .applyTo(page);
    look.page(page);
    return page;
  }

  /** A row across a page. */
  public static Composite row(Composite parent, int columns) {
    Composite row = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(columns).spacing(6, 4).applyTo(row);
    return across(row);
  }

  /** Layout data that fills a row, however narrow. */
  public static <C extends Control> C across(C control) {
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(20, SWT.DEFAULT)
        .applyTo(control);
    return control;
  }

  /** Lets a control take all the room that is left. */
  public static <C extends Control> C filling(C control) {
    GridDataFactory.fillDefaults().grab(true, true).hint(20, 20).applyTo(control);
    return control;
  }

  /** A grey, wrapping label. */
  public static Label hint(Composite parent, Theme look, String text) {
    Label label = look.themeText(across(new Label(parent, SWT.WRAP)), Theme::soft);
    label.setText(literal(text));
    return label;
  }

  /** A button. */
  public static Button button(Composite parent, String text, Runnable action) {
    Button button = new Button(parent, SWT.PUSH);
    button.setText(text);
    button.addListener(SWT.Selection, event -> action.run());
    return button;
  }

  /** An icon in a toolbar. */
  public static ToolItem tool(ToolBar bar, Image icon, String tip, Runnable action) {
    ToolItem item = new ToolItem(bar, SWT.PUSH);
    item.setImage(icon);
    item.setToolTipText(tip);
    item.addListener(SWT.Selection, event -> action.run());
    return item;
  }

  /** Opens a menu of choices under a tool, each of which does something. */
  public static void offer(ToolItem tool, Map<String, Runnable> choices) {
    ToolBar bar = tool.getParent();
    Optional.ofNullable(bar.getMenu()).ifPresent(Menu::dispose);
    Menu menu = new Menu(bar);
    choices.forEach(
        (text, action) -> {
          MenuItem item = new MenuItem(menu, SWT.PUSH);
          item.setText(literal(text));
          item.addListener(SWT.Selection, event -> bar.getDisplay().asyncExec(action));
        });
    bar.setMenu(menu);
    menu.setLocation(
        bar.toDisplay(tool.getBounds().x, tool.getBounds().y + tool.getBounds().height));
    menu.setVisible(true);
  }

  /** Shows a control in a grid, or takes it out. */
  public static void show(Control control, boolean shown) {
    GridData data = control.getLayoutData() instanceof GridData own ? own : new GridData();
    if (data.exclude == shown) {
      data.exclude = !shown;
      control.setLayoutData(data);
      control.setVisible(shown);
      control.requestLayout();
    }
  }

  /** An icon in a toolbar that opens a menu of choices. */
  public static void menuTool(
      ToolBar bar, Image icon, String tip, Supplier<Map<String, Runnable>> choices) {
    int index = bar.getItemCount();
    tool(bar, icon, tip, () -> offer(bar.getItem(index), choices.get()));
  }

  /** A table whose columns share its width by some weights. */
  public static Table table(
      Composite parent, Theme look, int style, List<String> heads, int... weights) {
    Composite holder = new Composite(parent, SWT.NONE);
    if (parent.getLayout() instanceof GridLayout) {
      filling(holder);
    }
    // GTK complains of a scroll bar that is laid out in no room.
    holder.setSize(200, 200);
    TableColumnLayout layout = new TableColumnLayout();
    holder.setLayout(layout);
    Table table = new Table(holder, style | SWT.FULL_SELECTION | SWT.NO_SCROLL | SWT.V_SCROLL);
    table.setHeaderVisible(true);
    table.setFont(look.font(90));
    look.page(table);
    for (int i = 0; i < heads.size(); i++) {
      TableColumn column = new TableColumn(table, SWT.NONE);
      column.setText(heads.get(i));
      layout.setColumnData(column, new ColumnWeightData(weights[i], 20));
    }
    return table;
  }

  /**
   * Runs an update now and after some changes, but puts it off while its control is on a hidden
   * tab.
   */
  public static void whileShown(
      Control control, EventBus eventBus, Runnable update, Topic... changes) {
    Control tab =
        Stream.iterate(control, Objects::nonNull, Control::getParent)
            .filter(each -> each.getParent() instanceof CTabFolder)
            .findFirst()
            .orElse(control);
    Listener shown = event -> update.run();
    tab.addListener(SWT.Show, shown);
    control.addListener(SWT.Dispose, event -> tab.removeListener(SWT.Show, shown));
    AtomicBoolean first = new AtomicBoolean(true);
    eventBus.keep(
        control,
        () -> {
          if (first.getAndSet(false) || tab.getVisible()) {
            update.run();
          }
        },
        changes);
  }
}
