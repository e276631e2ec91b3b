package org.wormbench.workbench;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MTrimmedWindow;
import org.eclipse.e4.ui.workbench.IWorkbench;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.e4.ui.workbench.lifecycle.ProcessAdditions;
import org.eclipse.e4.ui.workbench.modeling.IWindowCloseHandler;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.wormbench.api.Progress;
import org.wormbench.runtime.services.Dropins;
import org.wormbench.workbench.core.FlagLabels;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.ViewOptions;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;

/** Fills e4's empty application model, and connects the window to the {@link Workbench}. */
public final class LifeCycle {
  private static final int POLL_MILLISECONDS = 250;

  private Workbench bench;
  private MTrimmedWindow window;
  private WindowLayout layout;
  private CommandBindings commands;
  private MenuBuilder menus;

  /** Called by e4 before anything is drawn. */
  @ProcessAdditions
  public void build(
      MApplication application,
      IEclipseContext context,
      IApplicationContext launch,
      IEventBroker events) {
    WorkbenchLauncher.Request request = (WorkbenchLauncher.Request) launch;
    bench = new Workbench(Display.getCurrent(), events);
    request.bench().set(bench);
    context.set(Workbench.class, bench);
    // Else e4 would lock the folder of the preferences, and refuse a second window.
    context.remove("instanceLocation");
    request.catchFailures(context);
    window = (MTrimmedWindow) application.getChildren().get(0);
    window.setIconURI(Theme.iconUri("wormbench"));
    layout = new WindowLayout(bench, window);
    commands = new CommandBindings(bench, application);
    menus =
        new MenuBuilder(
            bench,
            window,
            commands,
            new MenuActions(bench, layout::reset, this::askToQuit).menus());
    events.subscribe(UIEvents.UILifeCycle.APP_STARTUP_COMPLETE, event -> start(request));
    events.subscribe(UIEvents.ElementContainer.TOPIC_SELECTEDELEMENT, event -> layout.makeRoom());
    events.subscribe(
        UIEvents.UIElement.TOPIC_WIDGET, event -> bench.eventBus().later(layout::paint));
  }

  private void start(WorkbenchLauncher.Request request) {
    Shell shell = (Shell) window.getWidget();
    window
        .getContext()
        .set(
            IWindowCloseHandler.class,
            closing -> {
              bench.eventBus().later(this::askToQuit);
              return false;
            });
    shell.setMinimumSize(900, 560);
    DropTarget drop = new DropTarget(shell, DND.DROP_COPY | DND.DROP_LINK | DND.DROP_DEFAULT);
    drop.setTransfer(FileTransfer.getInstance());
    drop.addDropListener(
        new DropTargetAdapter() {
          @Override
          public void dragEnter(DropTargetEvent event) {
            event.detail = DND.DROP_COPY;
          }

          @Override
          public void drop(DropTargetEvent event) {
            if (event.data instanceof String[] names) {
              bench.projects().open(Stream.of(names).map(Path::of).toList());
            }
          }
        });
    bench.keep(shell, layout::paint, Topic.THEME);
    bench.eventBus().on(() -> bench.look().recolourIcons(shell), Topic.THEME);
    bench.newQueue("labels").execute(FlagLabels::load);
    bench.keep(shell, this::entitle, Topic.PROJECT, Topic.POSES);
    layout.prepare();
    bench.viewOptions().front(ViewOptions.Tab.WELCOME);
    commands.activate();
    menus.refresh();
    bench.say(Dropins.warnings().stream().findFirst().orElse("Ready."));
    bench.projects().start(request.path());
    watch(request.progress());
  }

  private void entitle() {
    String name = bench.projects().title();
    ((Shell) window.getWidget())
        .setText(
            name.isEmpty()
                ? "Wormbench"
                : (bench.projects().isDirty() || bench.editSession().isDirty() ? "*" : "")
                    + name
                    + " – Wormbench");
  }

  /** Ctrl-C in the terminal closes the window without asking. Unsaved edits are on disk already. */
  private void watch(Progress progress) {
    if (progress.isCancelled()) {
      quit();
    } else {
      Display.getCurrent().timerExec(POLL_MILLISECONDS, () -> watch(progress));
    }
  }

  private void askToQuit() {
    bench.projects().leave(this::quit);
  }

  private void quit() {
    if (window.getWidget() != null) {
      layout.remember();
      window.getContext().get(IWorkbench.class).close();
    }
  }
}
