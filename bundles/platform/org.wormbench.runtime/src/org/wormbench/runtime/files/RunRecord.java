package org.wormbench.runtime.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.settings.Settings;

/** The fields that every job's {@code run.json} has. */
public final class RunRecord {
  private static final int FORMAT_VERSION = 1;

  private RunRecord() {}

  /** The version, the command, the times and every setting. */
  public static ObjectNode begin(String command, Instant started, Record settings) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("format_version", FORMAT_VERSION);
    json.put("wormbench_version", Release.version());
    json.put("command", command);
    json.put("started", started.truncatedTo(ChronoUnit.SECONDS).toString());
    json.put("duration_s", Duration.between(started, Instant.now()).toMillis() / 1000.0);
    json.set("settings", Settings.toJson(settings));
    return json;
  }

  /** Adds the warnings, and writes the file. */
  public static void write(ObjectNode json, List<String> warnings, Path file) throws IOException {
    warnings.forEach(json.putArray("warnings")::add);
    Files.writeString(file, json.toPrettyString() + "\n");
  }

  /** Reads a result folder's record; empty if it has no readable one. */
  private static Optional<JsonNode> in(Path folder) {
    try {
      String text = Files.readString(folder.resolve(ResultFolder.RUN_FILE));
      return Optional.of(new ObjectMapper().readTree(text)).filter(json -> json.has("command"));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /**
   * Refuses a folder with another command's results, whose report and record this one's would
   * replace.
   */
  public static void requireOwn(Path folder, List<String> commands) {
    Optional<String> other =
        in(folder)
            .map(json -> json.path("command").asText())
            .filter(name -> !commands.contains(name));
    if (other.isPresent()) {
      throw new InputException(
          folder
              + " holds the results of '"
              + other.get()
              + "', which have files of the same names.",
          "Choose another folder for --out, such as " + folder.resolve(commands.get(0)) + ".");
    }
  }

  /** Reads the record of a finished result of one of some commands. */
  public static Optional<JsonNode> of(List<String> commands, Path folder) {
    return in(folder).filter(json -> commands.contains(json.path("command").asText()));
  }
}
