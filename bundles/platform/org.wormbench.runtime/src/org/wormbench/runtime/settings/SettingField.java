package org.wormbench.runtime.settings;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Service;
import org.wormbench.api.command.Setting;

/** One component of a settings record, read from text and written back. */
public final class SettingField {
  /** How often a setting is given. */
  public enum Arity {
    /** On or off, with no value. */
    SWITCH,
    /** Exactly once. */
    REQUIRED,
    /** At most once. */
    OPTIONAL,
    /** Any number of times. */
    REPEATED
  }

  private final List<RecordComponent> path;
  private final RecordComponent component;

  /** Takes the groups that lead to the component, and then the component. */
  SettingField(List<RecordComponent> path) {
    this.path = path;
    component = path.get(path.size() - 1);
  }

  /** Its annotation. */
  public Setting declaration() {
    return component.getAnnotation(Setting.class);
  }

  /** Its flag, or its placeholder if it has none. */
  public String name() {
    return declaration().flag().isEmpty() ? placeholder() : declaration().flag();
  }

  /** What stands for its value in the help. */
  public String placeholder() {
    if (!declaration().placeholder().isEmpty()) {
      return declaration().placeholder();
    }
    Map<Class<?>, String> usual = Map.of(Path.class, "FILE", int.class, "N", Integer.class, "N");
    return declaration().chooses() == Service.class
        ? usual.getOrDefault(valueType(), "VALUE")
        : "ID";
  }

  /** Its name in a JSON file: that of its flag, in snake case. */
  public String key() {
    return name().replaceFirst("^--", "").replace('-', '_').toLowerCase(Locale.ROOT);
  }

  /** How often it is given. */
  public Arity arity() {
    Class<?> type = component.getType();
    if (type == boolean.class) {
      return Arity.SWITCH;
    }
    if (type == List.class) {
      return Arity.REPEATED;
    }
    return type == Optional.class || !declaration().byDefault().isEmpty()
        ? Arity.OPTIONAL
        : Arity.REQUIRED;
  }

  /** Its values in some settings, as a user would type them. A switch that is on has "true". */
  public List<String> texts(Record settings) {
    return values(settings).stream()
        .filter(value -> !Boolean.FALSE.equals(value))
        .map(ValueText::write)
        .toList();
  }

  List<?> values(Record settings) {
    try {
      Object value = settings;
      for (RecordComponent step : path) {
        value = step.getAccessor().invoke(value);
      }
      if (value instanceof Optional<?> optional) {
        return optional.stream().toList();
      }
      return value instanceof List<?> list ? list : List.of(value);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("A settings record must be public", e);
    }
  }

  /** Whether it is a file or a folder. */
  public boolean isPath() {
    return valueType() == Path.class;
  }

  /** The values to choose from, if it has a fixed few. */
  public List<String> choices() {
    return Stream.ofNullable(valueType().getEnumConstants())
        .flatMap(Stream::of)
        .map(ValueText::write)
        .toList();
  }

  /** Throws {@link InputException} if it cannot have some texts. */
  public void check(List<String> given) {
    read(given);
  }

  Class<?> valueType() {
    return component.getGenericType() instanceof ParameterizedType generic
        ? (Class<?>) generic.getActualTypeArguments()[0]
        : component.getType();
  }

  /** The component's value, from the texts that were given for it. */
  Object read(List<String> given) {
    if (arity() == Arity.SWITCH) {
      return !given.isEmpty();
    }
    List<String> texts =
        given.isEmpty() && !declaration().byDefault().isEmpty()
            ? List.of(declaration().byDefault())
            : given;
    List<Object> values = texts.stream().map(text -> ValueText.read(this, text)).toList();
    if (arity() == Arity.REPEATED) {
      return values;
    }
    if (component.getType() == Optional.class) {
      return values.stream().findFirst();
    }
    if (values.isEmpty()) {
      throw new InputException(name() + " is missing.", declaration().help());
    }
    return values.get(0);
  }

  /** Some texts as a run's record would give them back, with the default for none. */
  public List<String> normalised(List<String> given) {
    Object value = read(given);
    Stream<?> values =
        value instanceof Optional<?> optional
            ? optional.stream()
            : value instanceof List<?> list ? list.stream() : Stream.of(value);
    return values.filter(each -> !Boolean.FALSE.equals(each)).map(ValueText::write).toList();
  }
}
