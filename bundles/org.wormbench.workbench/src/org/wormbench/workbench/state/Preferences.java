package org.wormbench.workbench.state;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.WormbenchException;
import org.wormbench.workflow.files.AtomicFile;
import org.wormbench.workflow.files.Stored;

/**
 * What is remembered from one start to the next. A file that cannot be read or written is done
 * without.
 */
public final class Preferences {
  private static final int FORMAT_VERSION = 1;
  private static final int MAX_RECENT = 8;

  private final Path file;
  private final Lane writing;
  private final List<Path> recent = new ArrayList<>();
  private Optional<Boolean> dark = Optional.empty();
  private List<Integer> window = List.of();
  private List<Integer> weights = List.of();

  Preferences(Path file, Lane writing) {
    this.file = file;
    this.writing = writing;
    JsonNode json = read(file);
    json.path("recent").forEach(path -> recent.add(Path.of(path.asText().replace('\0', '?'))));
    dark = Optional.of(json.path("dark")).filter(JsonNode::isBoolean).map(JsonNode::asBoolean);
    window = json.path("window").valueStream().map(JsonNode::asInt).toList();
    weights = json.path("weights").valueStream().map(JsonNode::asInt).toList();
  }

  private static JsonNode read(Path file) {
    try {
      return Stored.read(file, FORMAT_VERSION, "", json -> json);
    } catch (InputException e) {
      return MissingNode.getInstance();
    }
  }

  private void write() {
    ObjectNode json = Stored.begin(FORMAT_VERSION).put("dark", dark.orElse(null));
    recent.stream().map(Path::toString).forEach(json.putArray("recent")::add);
    window.forEach(json.putArray("window")::add);
    weights.forEach(json.putArray("weights")::add);
    writing.execute(() -> store(json.toPrettyString() + "\n"));
  }

  /** Whether it could be written. */
  private boolean store(String text) {
    try {
      AtomicFile.write(file, partial -> Files.writeString(partial, text));
      return true;
    } catch (WormbenchException e) {
      return false;
    }
  }

  /** What was opened, the latest first. */
  public List<Path> recent() {
    return List.copyOf(recent);
  }

  void noteOpened(Path path) {
    recent.remove(path);
    recent.add(0, path);
    recent.subList(Math.min(MAX_RECENT, recent.size()), recent.size()).clear();
    write();
  }

  /** Whether the user chose the dark theme; nothing if they follow the desktop. */
  public Optional<Boolean> dark() {
    return dark;
  }

  /** Remembers a theme. */
  public void setDark(boolean chosen) {
    dark = Optional.of(chosen);
    write();
  }

  /** The window's left, top, width and height; empty if they are not known. */
  public List<Integer> window() {
    return window.size() == 4 ? window : List.of();
  }

  /** The share of each pane, in the layout's order. */
  public List<Integer> weights() {
    return weights;
  }

  /** Remembers a layout. */
  public void setLayout(List<Integer> bounds, List<Integer> shares) {
    window = List.copyOf(bounds);
    weights = List.copyOf(shares);
    write();
  }
}
