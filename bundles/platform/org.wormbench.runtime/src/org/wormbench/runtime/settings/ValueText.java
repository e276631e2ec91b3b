package org.wormbench.runtime.settings;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.wormbench.api.InputException;
import org.wormbench.api.command.Setting;
import org.wormbench.runtime.text.Words;

/** Single values of settings, to and from the text that a user types. */
final class ValueText {
  private ValueText() {}

  static String write(Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value instanceof Enum<?> choice
        ? choice.name().toLowerCase(Locale.ROOT)
        : value.toString();
  }

  static Object read(SettingField field, String text) {
    Class<?> type = field.valueType();
    if (text.isBlank()) {
      throw new InputException(field.name() + " is empty.", field.declaration().help());
    }
    if (type == String.class) {
      return text;
    }
    if (type == Path.class) {
      return Path.of(text);
    }
    if (type == int.class || type == Integer.class) {
      return number(field, text, true).intValue();
    }
    if (type == double.class || type == Double.class) {
      return number(field, text, false).doubleValue();
    }
    return type.isEnum() ? choice(field, text) : parsed(type, text);
  }

  private static BigDecimal number(SettingField field, String text, boolean whole) {
    Setting declared = field.declaration();
    String problem = field.name() + " cannot be '" + text + "'.";
    String remedy =
        Words.format(
            "Give a %s from %s to %s%s.",
            whole ? "whole number" : "number",
            write(declared.min()),
            write(declared.max()),
            text.contains(",") ? ", written without a comma" : "");
    try {
      BigDecimal number = new BigDecimal(text.strip());
      double value = number.doubleValue();
      if (value < declared.min()
          || value > declared.max()
          || whole && number.stripTrailingZeros().scale() > 0) {
        throw new InputException(problem, remedy);
      }
      return number;
    } catch (NumberFormatException e) {
      throw new InputException(problem, remedy, e);
    }
  }

  private static Object choice(SettingField field, String text) {
    List<Object> choices = List.of(field.valueType().getEnumConstants());
    return choices.stream()
        .filter(choice -> write(choice).equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    field.name() + " cannot be '" + text + "'.",
                    "Choose one of: "
                        + String.join(", ", choices.stream().map(ValueText::write).toList())
                        + "."));
  }

  private static Object parsed(Class<?> type, String text) {
    try {
      return type.getMethod("parse", String.class).invoke(null, text);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof InputException refusal ? refusal : new IllegalStateException(e);
    }
  }
}
