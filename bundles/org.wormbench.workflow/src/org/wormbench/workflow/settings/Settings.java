package org.wormbench.workflow.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.wormbench.api.InputException;

/** Reads and writes any record whose components each carry a {@link Setting}. */
public final class Settings {
  private Settings() {}

  /** The components of a settings record, in order. */
  public static List<SettingField> fields(Class<? extends Record> type) {
    return Arrays.stream(type.getRecordComponents()).map(SettingField::new).toList();
  }

  /**
   * Makes settings from what a user gave, and from the defaults.
   *
   * @param given the texts for each field; none if it was left out
   * @throws InputException if a value is missing, malformed or out of range
   */
  public static <S extends Record> S read(
      Class<S> type, Function<SettingField, List<String>> given) {
    List<SettingField> fields = fields(type);
    Object[] values = fields.stream().map(field -> field.read(given.apply(field))).toArray();
    try {
      return type.getConstructor(fields.stream().map(SettingField::type).toArray(Class<?>[]::new))
          .newInstance(values);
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
