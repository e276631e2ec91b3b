package org.wormbench.tests.acceptance.files;

import com.fasterxml.jackson.databind.JsonNode;

/** A validator for the keywords that WCON's schema uses. */
record JsonSchema(JsonNode root) {
  boolean accepts(JsonNode value) {
    return accepts(root, value);
  }

  private boolean accepts(JsonNode schema, JsonNode value) {
    return schema.properties().stream()
        .allMatch(keyword -> holds(keyword.getKey(), keyword.getValue(), schema, value));
  }

  private boolean holds(String keyword, JsonNode rule, JsonNode schema, JsonNode value) {
    return switch (keyword) {
      case "$ref" -> accepts(root.at(rule.asText().substring(1)), value);
      case "type" -> rule.asText().equalsIgnoreCase(value.getNodeType().name());
      case "enum" -> rule.valueStream().anyMatch(value::equals);
      case "oneOf" -> rule.valueStream().filter(option -> accepts(option, value)).count() == 1;
      case "items" -> !value.isArray() || value.valueStream().allMatch(item -> accepts(rule, item));
      case "minItems" -> !value.isArray() || value.size() >= rule.asInt();
      case "required" ->
          !value.isObject() || rule.valueStream().allMatch(key -> value.has(key.asText()));
      case "properties" ->
          value
              .propertyStream()
              .allMatch(member -> accepts(rule.path(member.getKey()), member.getValue()));
      case "additionalProperties" ->
          value
              .propertyStream()
              .filter(member -> !schema.path("properties").has(member.getKey()))
              .allMatch(member -> rule.asBoolean(true) && accepts(rule, member.getValue()));
      default -> true;
    };
  }
}
