package org.wormbench.runtime.settings;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/** Settings as a command line. */
public final class ShellCommand {
  private ShellCommand() {}

  /** The command that a POSIX shell runs with the same settings. Defaults are left out. */
  public static String command(
      String name, Class<? extends Record> type, Function<SettingField, List<String>> given) {
    StringJoiner line = new StringJoiner(" ").add("wormbench").add(name);
    for (SettingField field : Settings.fields(type)) {
      String flag = field.declaration().flag();
      List<String> texts = given.apply(field);
      if (field.arity() == SettingField.Arity.SWITCH) {
        texts.stream().findAny().ifPresent(on -> line.add(flag));
      } else if (!texts.equals(List.of(field.declaration().byDefault()))) {
        // A value that starts with a dash would be taken for a flag.
        texts.forEach(
            text ->
                line.add(
                    flag.isEmpty()
                        ? quoted(text.startsWith("-") ? "./" + text : text)
                        : flag + (text.startsWith("-") ? "=" : " ") + quoted(text)));
      }
    }
    return line.toString();
  }

  /** Text as one word of a shell's, in which nothing is expanded. */
  public static String quoted(String text) {
    return text.matches("[A-Za-z0-9_./:,+@%-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
