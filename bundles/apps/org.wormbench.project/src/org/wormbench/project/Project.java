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
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.io.results.VersionedJson;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.settings.Settings;

/**
 * A list of recordings. Paths are absolute in memory and relative in the project's file, so that
 * its folder can be moved.
 *
 * @param behavior the folder of their analysis of behaviour, if there is one
 * @param comparison the folder of their comparison, which also holds each one's own analysis
 */
public record Project(
    List<ProjectEntry> entries,
    Optional<Path> behavior,
    Optional<Path> comparison,
    List<TypedSetting> settings,
    List<Decision> decisions) {
  /** How the name of a project's file ends. */
  public static final String EXTENSION = ".wormbench";

  /** The empty project. */
  public static final Project EMPTY =
      new Project(List.of(), Optional.empty(), Optional.empty(), List.of(), List.of());

  /** Version 2 adds plates, days, doses, drawings, settings, decisions and the comparison. */
  private static final int FORMAT_VERSION = 2;

  /** Keeps copies of the lists. */
  public Project {
    entries = List.copyOf(entries);
    settings = List.copyOf(settings);
    decisions = List.copyOf(decisions);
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
          Function<String, Optional<Path>> folder =
              key -> Optional.ofNullable(json.path(key).textValue()).map(absolute).map(Path::of);
          return new Project(
              entries,
              folder.apply("behavior"),
              folder.apply("comparison"),
              json.path("settings")
                  .valueStream()
                  .map(each -> TypedSetting.read(each, absolute))
                  .toList(),
              json.path("decisions")
                  .valueStream()
                  .map(each -> Decision.read(each, absolute))
                  .toList());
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
    json.put("comparison", comparison.map(relative).orElse(null));
    ArrayNode typed = json.putArray("settings");
    settings.forEach(setting -> setting.write(typed.addObject(), relative));
    ArrayNode decided = json.putArray("decisions");
    decisions.forEach(decision -> decision.write(decided.addObject(), relative));
    AtomicFile.write(file, partial -> Files.writeString(partial, json.toPrettyString() + "\n"));
  }

  /** The same with other entries. */
  public Project with(List<ProjectEntry> others) {
    return new Project(others, behavior, comparison, settings, decisions);
  }

  /** The same with an analysis of behaviour. */
  public Project withBehavior(Path folder) {
    return new Project(entries, Optional.of(folder), comparison, settings, decisions);
  }

  /**
   * The same with a folder for its comparison: the one that it has, or else a new one beside its
   * first recording.
   */
  public Project withComparison() {
    return new Project(
        entries,
        behavior,
        comparison.or(
            () ->
                IntStream.iterate(1, i -> i + 1)
                    .mapToObj(
                        i ->
                            entries
                                .get(0)
                                .tracks()
                                .resolveSibling("comparison" + (i == 1 ? "" : "-" + i)))
                    .filter(folder -> !Files.exists(folder))
                    .findFirst()),
        settings,
        decisions);
  }

  /** The same with other settings. */
  public Project withSettings(List<TypedSetting> others) {
    return new Project(entries, behavior, comparison, others, decisions);
  }

  /** The same with other decisions. */
  public Project withDecisions(List<Decision> others) {
    return new Project(entries, behavior, comparison, settings, others);
  }

  /** The entries that are not excluded. */
  public List<ProjectEntry> included() {
    Set<Path> excluded =
        decisions.stream()
            .filter(Decision::excludesAll)
            .map(Decision::results)
            .collect(Collectors.toSet());
    return entries.stream().filter(entry -> !excluded.contains(entry.results())).toList();
  }
}
