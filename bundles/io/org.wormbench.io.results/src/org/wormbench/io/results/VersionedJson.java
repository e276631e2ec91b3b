package org.wormbench.io.results;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.function.Function;
import org.wormbench.api.InputException;
import org.wormbench.io.TextFile;
import org.wormbench.io.tracks.Json;
import org.wormbench.runtime.text.Words;

/** The small, versioned JSON files that hold a user's own work. */
public final class VersionedJson {
  private static final long MAX_BYTES = 200_000_000;

  private VersionedJson() {}

  /** The start of a file of some version. */
  public static ObjectNode begin(int version) {
    return JsonNodeFactory.instance.objectNode().put("format_version", version);
  }

  /**
   * Reads a file of any version up to the newest that is known.
   *
   * @param content throws {@link IllegalArgumentException} if something is missing or malformed
   */
  public static <T> T read(Path file, int newest, String remedy, Function<JsonNode, T> content) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new InputException(file + " is past the limit of 200 MB.", remedy);
      }
      JsonNode json;
      try (Reader text = TextFile.of(file).open()) {
        json = Json.MAPPER.readTree(text);
      }
      if (json.required("format_version").asInt() > newest) {
        throw new InputException(
            file + " was made by a newer Wormbench.", "Update Wormbench to open it.");
      }
      return content.apply(json);
    } catch (JacksonException | IllegalArgumentException | DateTimeException e) {
      throw new InputException(
          file + " is damaged, or is not the kind of file that its name says.", remedy, e);
    } catch (IOException e) {
      throw new InputException(
          file + " cannot be read (" + Words.cause(e) + ").",
          "Check its path and its permissions.",
          e);
    }
  }

  /** The list under a key, which must be there. */
  public static JsonNode items(JsonNode json, String key) {
    if (!json.path(key).isArray()) {
      throw new IllegalArgumentException(key + " is no list");
    }
    return json.get(key);
  }
}
