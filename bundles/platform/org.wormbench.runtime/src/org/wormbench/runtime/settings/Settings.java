package org.wormbench.runtime.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.command.Setting;
import org.wormbench.runtime.Lists;

/**
 * Reads and writes any record whose components each carry a {@link Setting}. A component without
 * one is such a record itself: a group of settings that several commands share.
 */
public final class Settings {
  private static final ClassValue<List<SettingField>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<SettingField> computeValue(Class<?> type) {
          return fields(type, List.of()).toList();
        }
      };

  private Settings() {}

  /** The settings of a record and of its groups, in order. */
  public static List<SettingField> fields(Class<? extends Record> type) {
    return FIELDS.get(type);
  }

  private static Stream<SettingField> fields(Class<?> type, List<RecordComponent> above) {
    return Arrays.stream(type.getRecordComponents())
        .flatMap(
            component -> {
              List<RecordComponent> path = Lists.append(above, component);
              return isGroup(component)
                  ? fields(component.getType(), path)
                  : Stream.of(new SettingField(path));
            });
  }

  private static boolean isGroup(RecordComponent component) {
    return !component.isAnnotationPresent(Setting.class);
  }

  /**
   * Makes settings from what a user gave, and from the defaults.
   *
   * @param given the texts for each field; none if it was left out
   * @throws InputException if a value is missing, malformed or out of range
   */
  public static <S extends Record> S read(
      Class<S> type, Function<SettingField, List<String>> given) {
    Iterator<Object> read =
        fields(type).stream().map(field -> field.read(given.apply(field))).toList().iterator();
    return type.cast(make(type, read));
  }

  private static Object make(Class<?> type, Iterator<Object> values) {
    List<Object> arguments = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      arguments.add(isGroup(component) ? make(component.getType(), values) : values.next());
    }
    try {
      return type.getConstructor(
              Arrays.stream(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new))
          .newInstance(arguments.toArray());
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof InputException refusal ? refusal : new IllegalStateException(e);
    }
  }

  /** Every setting by its key, with null for one that was not given. */
  public static ObjectNode toJson(Record settings) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    for (SettingField field : fields(settings.getClass())) {
      List<JsonNode> values = field.values(settings).stream().map(Settings::node).toList();
      if (field.arity() == SettingField.Arity.REPEATED) {
        json.putArray(field.key()).addAll(values);
      } else {
        json.set(field.key(), values.isEmpty() ? json.nullNode() : values.get(0));
      }
    }
    return json;
  }

  /** A field's texts in what {@link #toJson} wrote. */
  public static List<String> texts(JsonNode json, SettingField field) {
    JsonNode value = json.path(field.key());
    return (value.isArray() ? value.valueStream() : Stream.of(value))
        .filter(each -> each.isValueNode() && !each.isNull() && !BooleanNode.FALSE.equals(each))
        .map(each -> each.isNumber() ? ValueText.write(each.doubleValue()) : each.asText())
        .toList();
  }

  private static JsonNode node(Object value) {
    if (value instanceof Boolean on) {
      return BooleanNode.valueOf(on);
    }
    if (value instanceof Integer whole) {
      return IntNode.valueOf(whole);
    }
    return value instanceof Double number
        ? DoubleNode.valueOf(number)
        : TextNode.valueOf(ValueText.write(value));
  }
}
