package org.wormbench.runtime.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/**
 * A file's size and modification time, which show when it has changed.
 *
 * @param bytes nothing for a folder
 * @param modified to the second, which is all that some file systems keep
 */
public record FileStamp(Optional<Long> bytes, String modified) {
  /** The current stamp of a file or folder. */
  public static FileStamp of(Path path) throws IOException {
    return new FileStamp(
        Files.isRegularFile(path) ? Optional.of(Files.size(path)) : Optional.empty(),
        Files.getLastModifiedTime(path).toInstant().truncatedTo(ChronoUnit.SECONDS).toString());
  }

  /** One that was stored. */
  public static FileStamp in(JsonNode json) {
    return new FileStamp(
        Optional.of(json.path("bytes")).filter(JsonNode::isNumber).map(JsonNode::asLong),
        json.path("modified").asText());
  }

  /** Stores it, and returns the object that it was put in. */
  public ObjectNode putIn(ObjectNode json) {
    return json.put("bytes", bytes.orElse(null)).put("modified", modified);
  }
}
