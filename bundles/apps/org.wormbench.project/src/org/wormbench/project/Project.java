package org.wormbench.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.wormbench.api.InputException;
import org.wormbench.io.results.VersionedJson;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.settings.Settings;

/**
 * A list of recordings. Paths are absolute in memory and relative in the project's file, so that
 * its folder can be moved.
 *
 * @param behavior the folder of their analysis of behaviour, if there is one
 */
public record Project(List<ProjectEntry> entries, Optional<Path> behavior) {
  /** How the name of a project's file ends. */
  public static final String EXTENSION = ".wormbench";

  /** The empty project. */
  public static final Project EMPTY = new Project(List.of(), Optional.empty());

  private static final int FORMAT_VERSION = 1;

  /** Keeps a copy of the list. */
  public Project {
    entries = List.copyOf(entries);
  }

  /** Reads a file. */
  public static Project read(Path file) {
    UnaryOperator<String> absolute =
        text ->
            file.toAbsolutePath().resolveSibling(text.replace('\\', '/')).normalize().toString();
    return VersionedJson.read(
        file,
        FORMAT_VERSION,
        "Restore it from a copy, or add its recordings to a new project; their results and edits are not in it.",
        json -> {
          List<ProjectEntry> entries = new ArrayList<>();
          for (JsonNode entry : VersionedJson.items(json, "recordings")) {
            try {
              entries.add(entry(entry, absolute));
            } catch (InputException e) {
              throw new InputException(
                  "Recording " + (entries.size() + 1) + " of " + file + " cannot be read.",
                  e.getMessage(),
                  e);
            }
          }
          return new Project(
              entries,
              Optional.ofNullable(json.path("behavior").textValue()).map(absolute).map(Path::of));
        });
  }

  private static ProjectEntry entry(JsonNode entry, UnaryOperator<String> absolute) {
    return Settings.read(
        ProjectEntry.class,
        field ->
            Settings.texts(entry, field).stream()
                .map(field.isPath() ? absolute : text -> text)
                .toList());
  }

  /** Replaces a file. */
  public void write(Path file) {
    Path folder = file.toAbsolutePath().normalize().resolveSibling("");
    // On Windows there is no way from one drive to another.
    Function<Path, String> relative =
        path ->
            (Objects.equals(path.getRoot(), folder.getRoot())
                    ? Path.of(".").resolve(folder.relativize(path))
                    : path)
                .toString()
                .replace(File.separatorChar, '/');
    ObjectNode json = VersionedJson.begin(FORMAT_VERSION);
    ArrayNode list = json.putArray("recordings");
    entries.forEach(
        entry ->
            list.add(
                Settings.toJson(entry)
                    .put("input", relative.apply(entry.path()))
                    .put("out", relative.apply(entry.results()))));
    json.put("behavior", behavior.map(relative).orElse(null));
    AtomicFile.write(file, partial -> Files.writeString(partial, json.toPrettyString() + "\n"));
  }

  /** The same with other entries. */
  public Project with(List<ProjectEntry> others) {
    return new Project(others, behavior);
  }
}
