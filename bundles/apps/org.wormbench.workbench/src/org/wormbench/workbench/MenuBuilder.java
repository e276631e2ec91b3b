package org.wormbench.workbench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.eclipse.e4.ui.model.application.ui.SideValue;
import org.eclipse.e4.ui.model.application.ui.basic.MBasicFactory;
import org.eclipse.e4.ui.model.application.ui.basic.MTrimBar;
import org.eclipse.e4.ui.model.application.ui.basic.MTrimmedWindow;
import org.eclipse.e4.ui.model.application.ui.menu.ItemType;
import org.eclipse.e4.ui.model.application.ui.menu.MHandledItem;
import org.eclipse.e4.ui.model.application.ui.menu.MHandledToolItem;
import org.eclipse.e4.ui.model.application.ui.menu.MItem;
import org.eclipse.e4.ui.model.application.ui.menu.MMenu;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuFactory;
import org.eclipse.e4.ui.model.application.ui.menu.MToolBar;
import org.eclipse.e4.ui.model.application.ui.menu.MToolBarElement;
import org.eclipse.swt.widgets.ToolItem;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;

/**
 * Puts the actions into the application's model, as menu items and tools that call their commands.
 */
final class MenuBuilder {
  /** The main steps, whose toolbar icons also show their names. */
  private static final Set<String> NAMED =
      Set.of("Find poses", "Analyse behaviour", "Next doubtful frame");

  private final CommandBindings commands;
  private final Theme look;
  private final Map<MItem, MenuAction> items = new LinkedHashMap<>();

  MenuBuilder(
      Workbench bench,
      MTrimmedWindow window,
      CommandBindings commands,
      Map<String, List<MenuAction>> menus) {
    this.commands = commands;
    look = bench.look();
    MMenuFactory factory = MMenuFactory.INSTANCE;
    window.setMainMenu(factory.createMenu());
    MTrimBar trim = MBasicFactory.INSTANCE.createTrimBar();
    trim.setSide(SideValue.TOP);
    window.getTrimBars().add(trim);
    menus.forEach(
        (name, actions) -> {
          MMenu menu = factory.createMenu();
          menu.setLabel(name);
          window.getMainMenu().getChildren().add(menu);
          actions.forEach(
              action ->
                  menu.getChildren()
                      .add(
                          action.equals(MenuAction.SEPARATOR)
                              ? factory.createMenuSeparator()
                              : noted(factory.createHandledMenuItem(), action)));
        });
    MToolBar bar = factory.createToolBar();
    bar.setElementId("tools");
    trim.getChildren().add(bar);
    for (String name : List.of("&File", "&Draw", "&Run", "&Go", "&Edit", "&View")) {
      boolean apart = !bar.getChildren().isEmpty();
      for (MenuAction action : menus.get(name).stream().filter(MenuAction::inToolbar).toList()) {
        if (apart || NAMED.contains(action.label())) {
          bar.getChildren().add(factory.createToolBarSeparator());
        }
        bar.getChildren().add(toolItem(action));
        apart = false;
      }
    }
    bench
        .eventBus()
        .on(
            this::refresh,
            Topic.PROJECT,
            Topic.OPENED,
            Topic.CURSOR,
            Topic.POSES,
            Topic.VIEW,
            Topic.THEME,
            Topic.BOXES,
            Topic.EXPERIMENT,
            Topic.JOBS);
  }

  private MToolBarElement toolItem(MenuAction action) {
    MHandledToolItem item = MMenuFactory.INSTANCE.createHandledToolItem();
    item.setIconURI(Theme.iconUri(action.icon()));
    item.setTooltip(action.label());
    if (NAMED.contains(action.label())) {
      item.getTags().add("FORCE_TEXT");
    }
    return noted(item, action);
  }

  private <I extends MHandledItem> I noted(I item, MenuAction action) {
    item.setElementId(action.label());
    item.setLabel(action.label());
    item.setCommand(commands.commandOf(action));
    item.setType(action.checked().isPresent() ? ItemType.CHECK : ItemType.PUSH);
    items.put(item, action);
    return item;
  }

  void refresh() {
    items.forEach(
        (item, action) -> {
          boolean enabled = action.enabled().getAsBoolean();
          boolean checked = action.checked().filter(BooleanSupplier::getAsBoolean).isPresent();
          if (item.isEnabled() != enabled) {
            item.setEnabled(enabled);
          }
          if (item.getWidget() instanceof ToolItem tool) {
            look.setIcon(tool, action.icon());
          }
          if (item.isSelected() != checked) {
            item.setSelected(checked);
          }
        });
  }
}
