package org.wormbench.workbench.views.runs;

import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.FormValues;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.canvas.ThemedCanvas;

/** The base of the run panels: a scrolling area above the command line and the buttons. */
final class RunPanel {
  /** A longer command line is slow to lay out. The button copies all of it. */
  private static final int MAX_SHOWN = 1000;

  private final Workbench bench;
  private final Supplier<FormValues> values;
  private final ScrolledComposite scroller;
  private final Composite content;
  private final Composite buttons;

  RunPanel(Composite parent, Workbench bench, Supplier<FormValues> values) {
    this.bench = bench;
    this.values = values;
    Composite page = Widgets.page(parent, bench.look(), 1, 0);
    scroller = Widgets.filling(new ScrolledComposite(page, SWT.V_SCROLL));
    content = Widgets.page(scroller, bench.look(), 1, 8);
    scroller.setContent(content);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.setShowFocusedControl(true);
    scroller.addListener(SWT.Resize, event -> reflow());
    Widgets.across(new Label(page, SWT.SEPARATOR | SWT.HORIZONTAL));
    Composite foot = Widgets.across(Widgets.page(page, bench.look(), 1, 8));
    Composite line = Widgets.row(foot, 2);
    Text command = Widgets.across(new Text(line, SWT.BORDER | SWT.READ_ONLY));
    Widgets.tool(
        new ToolBar(line, SWT.FLAT),
        bench.look().icon("copy"),
        "Copy this command line",
        () -> copy(values.get().commandLine()));
    Widgets.whileShown(
        command,
        bench.eventBus(),
        () -> {
          String whole = values.get().commandLine();
          command.setText(whole.length() > MAX_SHOWN ? whole.substring(0, MAX_SHOWN) + "…" : whole);
          command.setToolTipText(
              "The same on a command line:\n" + Widgets.literal(command.getText()));
        },
        Topic.FORM,
        Topic.PROJECT);
    buttons = Widgets.row(foot, 2);
  }

  private void copy(String text) {
    Clipboard clipboard = new Clipboard(content.getDisplay());
    clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
    clipboard.dispose();
    bench.say("The command line is copied.");
  }

  /** The part that scrolls. */
  Composite content() {
    return content;
  }

  /** Adds a choice among some jobs. */
  Combo chooser(List<String> titles) {
    Combo jobs = Widgets.across(new Combo(content, SWT.READ_ONLY));
    jobs.setItems(titles.toArray(String[]::new));
    jobs.select(0);
    return jobs;
  }

  /** Adds the form and help of the chosen job. The listener hears of each choice first. */
  void forms(Combo jobs, Set<String> hidden, IntConsumer chosen) {
    Composite holder = Widgets.row(content, 1);
    Runnable choose =
        () -> {
          chosen.accept(jobs.getSelectionIndex());
          Stream.of(holder.getChildren()).forEach(Control::dispose);
          new SettingsForm(holder, bench, values.get(), hidden, values.get()::set);
          Widgets.hint(holder, bench.look(), values.get().command().help());
          bench.eventBus().fire(Topic.FORM);
          reflow();
        };
    jobs.addListener(SWT.Selection, event -> choose.run());
    choose.run();
  }

  /** Lays the part that scrolls out again. */
  void reflow() {
    scroller.setMinHeight(content.computeSize(scroller.getClientArea().width, SWT.DEFAULT).y);
    content.layout(true, true);
  }

  /** Adds a button. It takes the focus first, so that a value that is being typed counts. */
  void button(String text, BooleanSupplier enabled, Runnable action) {
    Button button =
        Widgets.across(
            Widgets.button(
                buttons,
                text,
                () -> {
                  buttons.forceFocus();
                  action.run();
                }));
    bench.keep(
        button,
        () -> button.setEnabled(enabled.getAsBoolean()),
        Topic.PROJECT,
        Topic.OPENED,
        Topic.JOBS);
  }

  /** Gives a canvas in the scrolling part its height. */
  static void size(ThemedCanvas sketch, int height) {
    GridDataFactory.fillDefaults().grab(true, false).hint(20, height).applyTo(sketch.canvas());
  }
}
