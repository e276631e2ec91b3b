package org.wormbench.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.wormbench.io.results.VersionedJson;

/**
 * What a user has typed into one field of a command's form. With no texts, the field was cleared.
 */
public record TypedSetting(String command, String flag, boolean isPath, List<String> texts) {
  /** Keeps a copy of the list. */
  public TypedSetting {
    texts = List.copyOf(texts);
  }

  /** The texts of one field among some settings. */
  static Optional<List<String>> among(List<TypedSetting> settings, String command, String flag) {
    return settings.stream()
        .filter(each -> each.command.equals(command) && each.flag.equals(flag))
        .findFirst()
        .map(TypedSetting::texts);
  }

  static TypedSetting read(JsonNode json, UnaryOperator<String> absolute) {
    boolean isPath = json.path("is_path").asBoolean();
    return new TypedSetting(
        json.required("command").asText(),
        json.required("flag").asText(),
        isPath,
        VersionedJson.items(json, "values")
            .valueStream()
            .map(JsonNode::asText)
            .map(isPath ? absolute : text -> text)
            .toList());
  }

  void write(ObjectNode json, Function<Path, String> relative) {
    ArrayNode values =
        json.put("command", command).put("flag", flag).put("is_path", isPath).putArray("values");
    texts.forEach(
        text ->
            values.add(isPath ? relative.apply(Path.of(text).toAbsolutePath().normalize()) : text));
  }
}
