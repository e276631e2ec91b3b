package org.wormbench.workbench.core;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wormbench.api.command.Command;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.settings.Settings;

/**
 * Puts the labels of the window's fields in place of the flags that the commands' messages name.
 */
public final class FlagLabels {
  private static final Pattern FLAG =
      Pattern.compile("(?<![\\w/\\\\.-])--[a-z][a-z0-9-]*(?![\\w/\\\\]|\\.\\w)");
  private static final Map<String, String> LABELS = new ConcurrentHashMap<>();

  private FlagLabels() {}

  /** Reads every command's settings. It takes a moment, so call it early and off the UI thread. */
  public static synchronized void load() {
    if (LABELS.isEmpty()) {
      for (Command<?> command : Services.commands()) {
        Settings.fields(command.settings())
            .forEach(field -> LABELS.putIfAbsent(field.name(), field.declaration().label()));
      }
    }
  }

  /** A message in the words of the window. */
  public static String inWindow(String message) {
    return FLAG.matcher(message)
        .replaceAll(
            flag -> {
              load();
              return Matcher.quoteReplacement(
                  Optional.ofNullable(LABELS.get(flag.group()))
                      .map(label -> "“" + label + "”")
                      .orElse(flag.group()));
            });
  }
}
