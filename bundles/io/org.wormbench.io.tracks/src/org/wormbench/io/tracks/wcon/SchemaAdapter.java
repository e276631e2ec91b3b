package org.wormbench.io.tracks.wcon;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * WCON's schema allows less than its text does, and less than real files have: one lab only, say,
 * and two sexes. What it would refuse is moved into Wormbench's block, and back on reading.
 */
final class SchemaAdapter {
  private static final String ASIDE = "outside_schema";

  private static final Predicate<JsonNode> TEXT = JsonNode::isTextual;
  private static final Predicate<JsonNode> NUMBER = JsonNode::isNumber;

  private static final Map<String, Predicate<JsonNode>> METADATA =
      Map.ofEntries(
          Map.entry("id", TEXT),
          Map.entry("lab", JsonNode::isObject),
          Map.entry("who", oneOrMore(TEXT)),
          Map.entry("timestamp", TEXT),
          Map.entry("temperature", NUMBER),
          Map.entry("humidity", NUMBER),
          Map.entry("arena", object(Map.of("style", TEXT, "orientation", TEXT, "size", NUMBER))),
          Map.entry("food", TEXT),
          Map.entry("media", TEXT),
          Map.entry("sex", among("hermaphrodite", "male")),
          Map.entry("stage", among("L1", "L2", "L3", "L4", "adult", "dauer")),
          Map.entry("age", NUMBER),
          Map.entry("strain", TEXT),
          Map.entry("protocol", oneOrMore(TEXT)),
          Map.entry(
              "interpolate", oneOrMore(object(Map.of("method", TEXT, "values", oneOrMore(TEXT))))),
          Map.entry(
              "software",
              oneOrMore(
                  object(
                      Map.of(
                          "featureID",
                          TEXT,
                          "tracker",
                          object(Map.of("name", TEXT, "version", TEXT)))))));

  private SchemaAdapter() {}

  private static Predicate<JsonNode> oneOrMore(Predicate<JsonNode> each) {
    return node -> node.isArray() ? node.valueStream().allMatch(each) : each.test(node);
  }

  private static Predicate<JsonNode> among(String... words) {
    return TEXT.and(node -> List.of(words).contains(node.asText()));
  }

  private static Predicate<JsonNode> object(Map<String, Predicate<JsonNode>> members) {
    return node ->
        node.isObject()
            && members.entrySet().stream()
                .allMatch(
                    rule ->
                        !node.has(rule.getKey()) || rule.getValue().test(node.get(rule.getKey())));
  }

  static void setAside(ObjectNode top, ObjectNode block) {
    if (top.has("metadata") && !top.get("metadata").isObject()) {
      block.set("metadata", top.remove("metadata"));
    }
    setAside(top, "units", key -> TEXT, block);
    setAside(top, "metadata", key -> METADATA.getOrDefault(key, node -> true), block);
  }

  private static void setAside(
      ObjectNode top,
      String section,
      Function<String, Predicate<JsonNode>> rules,
      ObjectNode block) {
    for (String key :
        top.path(section).properties().stream()
            .filter(entry -> !rules.apply(entry.getKey()).test(entry.getValue()))
            .map(Map.Entry::getKey)
            .toList()) {
      block
          .withObjectProperty(ASIDE)
          .withObjectProperty(section)
          .set(key, top.withObjectProperty(section).remove(key));
    }
  }

  static void restore(ObjectNode top, ObjectNode block) {
    for (Map.Entry<String, JsonNode> section : block.path(ASIDE).properties()) {
      if (top.path(section.getKey()) instanceof ObjectNode home
          && section.getValue() instanceof ObjectNode entries) {
        home.setAll(entries);
      }
    }
    block.remove(ASIDE);
  }
}
