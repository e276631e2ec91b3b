package org.wormbench.workbench;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.e4.core.di.annotations.CanExecute;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.commands.MBindingContext;
import org.eclipse.e4.ui.model.application.commands.MBindingTable;
import org.eclipse.e4.ui.model.application.commands.MCommand;
import org.eclipse.e4.ui.model.application.commands.MCommandsFactory;
import org.eclipse.e4.ui.model.application.commands.MHandler;
import org.eclipse.e4.ui.model.application.commands.MKeyBinding;
import org.eclipse.e4.ui.services.EContextService;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.wormbench.workbench.state.Workbench;

/** Gives each action an e4 command, a handler and a key binding. */
final class CommandBindings {
  /** The key under which a view's outermost widget holds its id. */
  static final String VIEW_ID = "view";

  private final AtomicInteger waiting = new AtomicInteger();
  private final Workbench bench;
  private final MApplication application;
  private final Set<KeyContext> active = EnumSet.noneOf(KeyContext.class);
  private final Map<MenuAction, MCommand> commands = new HashMap<>();
  private final Map<KeyContext, MBindingTable> tables = new EnumMap<>(KeyContext.class);

  /** A binding context, which is off while the focus is on a widget that its keys are not for. */
  private enum KeyContext {
    SHORTCUTS(widget -> false),
    UNDO(widget -> isField(widget) || !isIn(widget, "video", "poses", "boxes")),
    PLAIN_KEYS(
        widget ->
            widget instanceof Text || widget instanceof Combo || !isIn(widget, "video", "poses")),
    SPACE(widget -> widget instanceof Button || PLAIN_KEYS.yieldsTo.test(widget));
    private final Predicate<Control> yieldsTo;

    KeyContext(Predicate<Control> yieldsTo) {
      this.yieldsTo = yieldsTo;
    }

    private static boolean isField(Control widget) {
      return widget instanceof Text
          || widget instanceof Combo && (widget.getStyle() & SWT.READ_ONLY) == 0;
    }

    /** Undo, redo and plain keys belong to the part that has the focus. */
    static KeyContext of(String key) {
      if (key.startsWith("CTRL") || "F1".equals(key)) {
        return key.endsWith("Z") ? UNDO : SHORTCUTS;
      }
      return "SPACE".equals(key) ? SPACE : PLAIN_KEYS;
    }
  }

  /** What e4 calls for a command. */
  public record Handler(Workbench bench, MenuAction action, AtomicInteger waiting) {
    /**
     * Whether it can be done now. An action that is waiting may yet make it possible, as an edit
     * does an undo.
     */
    @CanExecute
    public boolean canExecute() {
      return waiting.get() > 0 || action.enabled().getAsBoolean();
    }

    /**
     * Runs the action asynchronously, as e4 would swallow a failure. A value that is being typed is
     * committed first.
     */
    @Execute
    public void execute() {
      waiting.incrementAndGet();
      bench
          .eventBus()
          .later(
              () -> {
                waiting.decrementAndGet();
                if (Display.getCurrent().getFocusControl() instanceof Text text) {
                  text.getShell().forceFocus();
                }
                if (action.enabled().getAsBoolean()) {
                  action.run().run();
                }
              });
    }
  }

  CommandBindings(Workbench bench, MApplication application) {
    this.bench = bench;
    this.application = application;
    for (KeyContext context : KeyContext.values()) {
      MBindingContext model = MCommandsFactory.INSTANCE.createBindingContext();
      model.setElementId(context.name());
      model.setName(context.name());
      application.getRootContext().get(0).getChildren().add(model);
      MBindingTable table = MCommandsFactory.INSTANCE.createBindingTable();
      table.setBindingContext(model);
      application.getBindingTables().add(table);
      tables.put(context, table);
    }
    // These filters come before e4's, so the contexts suit the widget by the time that it looks for
    // a binding.
    IntStream.of(SWT.KeyDown, SWT.Traverse)
        .forEach(
            type -> Display.getCurrent().addFilter(type, event -> updateContexts(event, bench)));
  }

  private void updateContexts(Event event, Workbench bench) {
    activate(
        context ->
            event.widget instanceof Control control
                && control.getShell().getParent() == null
                && !context.yieldsTo.test(control));
    bench.eventBus().later(this::activate);
  }

  /** Turns every context on, so that menus show all their keys. */
  void activate() {
    activate(context -> true);
  }

  private void activate(Predicate<KeyContext> wanted) {
    EContextService contexts = application.getContext().get(EContextService.class);
    // The service counts activations, so each change is made once.
    for (KeyContext context : KeyContext.values()) {
      if (wanted.test(context) && active.add(context)) {
        contexts.activateContext(context.name());
      } else if (!wanted.test(context) && active.remove(context)) {
        contexts.deactivateContext(context.name());
      }
    }
  }

  MCommand commandOf(MenuAction action) {
    return commands.computeIfAbsent(action, this::define);
  }

  private MCommand define(MenuAction action) {
    MCommandsFactory factory = MCommandsFactory.INSTANCE;
    MCommand command = factory.createCommand();
    command.setElementId("org.wormbench." + action.label());
    command.setCommandName(action.label());
    application.getCommands().add(command);
    MHandler handler = factory.createHandler();
    handler.setCommand(command);
    handler.setObject(new Handler(bench, action, waiting));
    application.getHandlers().add(handler);
    if (!action.key().isEmpty()) {
      MKeyBinding binding = factory.createKeyBinding();
      binding.setCommand(command);
      binding.setKeySequence(action.key());
      tables.get(KeyContext.of(action.key())).getBindings().add(binding);
    }
    return command;
  }

  private static boolean isIn(Control control, String... views) {
    return Stream.iterate(control, Objects::nonNull, Control::getParent)
        .map(each -> each.getData(VIEW_ID))
        .anyMatch(Arrays.asList(views)::contains);
  }
}
