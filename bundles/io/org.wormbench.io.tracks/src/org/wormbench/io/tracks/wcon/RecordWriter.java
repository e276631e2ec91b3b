package org.wormbench.io.tracks.wcon;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wormbench.io.tracks.Json;
import org.wormbench.io.tracks.TempFolder;
import org.wormbench.io.tracks.WconExtras;

/** Gathers the samples of one record key by key, on disk if there are many, and then writes it. */
final class RecordWriter {
  private static final int KEPT_CHARS = 1 << 18;

  private final String worm;
  private final String shared;
  private final TempFolder scratch;
  private final Map<String, Series> series = new LinkedHashMap<>();

  /** One key's values so far. */
  private final class Series {
    private final StringBuilder latest = new StringBuilder();
    private final String first;
    private Optional<Path> earlier = Optional.empty();
    private boolean varies;

    Series(String first) {
      this.first = first;
      latest.append(first);
    }

    void add(String value) throws IOException {
      varies |= !value.equals(first);
      if (latest.append(',').append(value).length() > KEPT_CHARS) {
        earlier = earlier.or(() -> Optional.of(scratch.newFile()));
        Files.writeString(
            earlier.get(), latest, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        latest.setLength(0);
      }
    }

    void write(Writer out, boolean mayBeConstant) throws IOException {
      boolean constant = mayBeConstant && !varies;
      out.write(constant ? first : "[");
      if (!constant) {
        if (earlier.isPresent()) {
          try (Reader text = Files.newBufferedReader(earlier.get())) {
            text.transferTo(out);
          }
          Files.delete(earlier.get());
        }
        out.append(latest).write(']');
      }
    }
  }

  /** Starts with the values of the first time, as JSON by key. */
  RecordWriter(String worm, String shared, Map<String, String> values, TempFolder scratch) {
    this.worm = worm;
    this.shared = shared;
    this.scratch = scratch;
    values.forEach((key, value) -> series.put(key, new Series(value)));
  }

  /** Adds another time, unless it has other keys or constants and so needs a record of its own. */
  boolean add(String otherShared, Map<String, String> values) throws IOException {
    if (!shared.equals(otherShared) || !series.keySet().equals(values.keySet())) {
      return false;
    }
    for (Map.Entry<String, String> value : values.entrySet()) {
      series.get(value.getKey()).add(value.getValue());
    }
    return true;
  }

  void write(Writer out) throws IOException {
    ObjectNode constants = Json.object(shared);
    Map<String, List<String>> blocks =
        series.keySet().stream()
            .collect(
                Collectors.groupingBy(
                    path -> path.split(WconExtras.WITHIN, -1)[0],
                    LinkedHashMap::new,
                    Collectors.toList()));
    out.write("{\"id\":" + Json.quoted(worm));
    for (Map.Entry<String, List<String>> block : blocks.entrySet()) {
      String key = block.getKey();
      out.write("," + Json.quoted(key) + ":");
      if (series.containsKey(key)) {
        series.get(key).write(out, "head".equals(key) || "ventral".equals(key));
      } else {
        String separator = "{";
        for (String path : block.getValue()) {
          out.write(separator + Json.quoted(path.substring(key.length() + 1)) + ":");
          series.get(path).write(out, false);
          separator = ",";
        }
        finishObject(constants.path(key), out);
      }
    }
    finishObject(constants.without(blocks.keySet()), out);
  }

  private static void finishObject(JsonNode members, Writer out) throws IOException {
    for (Map.Entry<String, JsonNode> member : members.properties()) {
      out.write("," + Json.quoted(member.getKey()) + ":" + member.getValue());
    }
    out.write('}');
  }
}
