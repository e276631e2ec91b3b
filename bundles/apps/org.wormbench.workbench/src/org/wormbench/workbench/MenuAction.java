package org.wormbench.workbench;

import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Something that a user can do from a menu, and perhaps from the toolbar and with a key.
 *
 * @param icon its name; empty if it has none
 * @param key as JFace writes it, such as "CTRL+S"; empty if it has none
 * @param checked whether it is on, if it can be on or off
 */
record MenuAction(
    String label,
    String icon,
    String key,
    boolean inToolbar,
    BooleanSupplier enabled,
    Optional<BooleanSupplier> checked,
    Runnable run) {
  /** Marks a separator between groups of menu items. */
  static final MenuAction SEPARATOR = of("", "", () -> {});

  static MenuAction of(String label, String key, Runnable run) {
    return new MenuAction(label, "", key, false, () -> true, Optional.empty(), run);
  }

  /** This action, also shown in the toolbar. */
  MenuAction tool(String name) {
    return new MenuAction(label, name, key, true, enabled, checked, run);
  }

  MenuAction when(BooleanSupplier possible) {
    return new MenuAction(label, icon, key, inToolbar, possible, checked, run);
  }

  MenuAction checked(BooleanSupplier on) {
    return new MenuAction(label, icon, key, inToolbar, enabled, Optional.of(on), run);
  }
}
