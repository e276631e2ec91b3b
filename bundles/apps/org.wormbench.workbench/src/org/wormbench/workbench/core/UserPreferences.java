package org.wormbench.workbench.core;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.osgi.service.prefs.BackingStoreException;
import org.wormbench.api.InputException;
import org.wormbench.io.results.VersionedJson;
import org.wormbench.io.tracks.Json;

/**
 * What is remembered from one start to the next, in Eclipse's preferences. If they cannot be saved,
 * they last until the window closes.
 */
public final class UserPreferences {
  /** Version 1 was the file {@code workbench.json}. */
  private static final int FORMAT_VERSION = 2;

  private static final int MAX_RECENT = 8;
  private final IEclipsePreferences node =
      InstanceScope.INSTANCE.getNode("org.wormbench.workbench");
  private final Executor saving;

  /** Takes over the first version's file from a folder, if there are no preferences yet. */
  public UserPreferences(Path folder, Executor saving) {
    this.saving = saving;
    if (node.getInt("format_version", 0) == 0) {
      node.putInt("format_version", FORMAT_VERSION);
      JsonNode json = firstVersion(folder.resolve("workbench.json"));
      Stream.of("dark", "recent", "window", "weights")
          .filter(json::hasNonNull)
          .forEach(key -> node.put(key, json.get(key).toString()));
    }
  }

  private static JsonNode firstVersion(Path file) {
    try {
      return VersionedJson.read(file, 1, "", json -> json);
    } catch (InputException e) {
      return MissingNode.getInstance();
    }
  }

  /** Each value is JSON. One that is damaged counts as missing. */
  private JsonNode get(String key) {
    try {
      return Json.MAPPER.readTree(node.get(key, ""));
    } catch (JacksonException e) {
      return MissingNode.getInstance();
    }
  }

  private void put(String key, Object value) {
    node.put(key, Json.MAPPER.valueToTree(value).toString());
    saving.execute(this::flush);
  }

  private boolean flush() {
    try {
      node.flush();
      return true;
    } catch (BackingStoreException e) {
      return false;
    }
  }

  /** What was opened, the latest first. */
  public List<Path> recent() {
    return get("recent")
        .valueStream()
        .map(path -> Path.of(path.asText().replace('\0', '?')))
        .toList();
  }

  /** Puts a path first among the recent ones. */
  public void noteOpened(Path path) {
    put(
        "recent",
        Stream.concat(Stream.of(path), recent().stream())
            .distinct()
            .limit(MAX_RECENT)
            .map(Path::toString)
            .toList());
  }

  /** Whether the user chose the dark theme; empty if they follow the desktop. */
  public Optional<Boolean> dark() {
    return Optional.of(get("dark")).filter(JsonNode::isBoolean).map(JsonNode::asBoolean);
  }

  /** Remembers a theme. */
  public void setDark(boolean chosen) {
    put("dark", chosen);
  }

  /** The window's left, top, width and height; empty if they are not known. */
  public List<Integer> window() {
    return get("window").size() == 4
        ? get("window").valueStream().map(JsonNode::asInt).toList()
        : List.of();
  }

  /** The share of each pane, in the layout's order. */
  public List<Integer> weights() {
    return get("weights").valueStream().map(JsonNode::asInt).toList();
  }

  /** Remembers a layout. */
  public void setLayout(List<Integer> bounds, List<Integer> shares) {
    put("window", bounds);
    put("weights", shares);
  }

  /** Empties the list of recent paths. */
  public void forgetRecent() {
    put("recent", List.of());
  }

  /** Whether forms show all their fields from the start. */
  public boolean unfolds() {
    return get("unfolds").asBoolean();
  }

  /** Remembers that. */
  public void setUnfolds(boolean wanted) {
    put("unfolds", wanted);
  }
}
