package org.wormbench.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.wormbench.api.command.Setting;
import org.wormbench.commands.convert.InputSettings;
import org.wormbench.commands.convert.TrackFormat;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.settings.ClickSettings;
import org.wormbench.commands.pose.settings.ScopeSettings;
import org.wormbench.io.Condition;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.settings.Settings;

/**
 * One recording of a project, or a file of tracks. Its settings have the flags that the commands
 * give them.
 */
public record ProjectEntry(
    @Setting(label = "Recording", placeholder = "INPUT", help = "The recording.") Path path,
    @Setting(flag = "--out", label = "Result folder", help = "The folder for its poses.")
        Path results,
    InputSettings assumed,
    ScopeSettings scope,
    ClickSettings clicks,
    @Setting(flag = "--group", label = "Group", help = "Its condition.") Optional<String> group,
    @Setting(
            flag = "--plate",
            label = "Plate",
            help = "Its plate, if that was filmed several times.")
        Optional<String> plate,
    @Setting(flag = "--day", label = "Day", help = "The day of its experiment.")
        Optional<String> day,
    @Setting(flag = "--dose", label = "Dose", help = "Its dose.") Optional<String> dose,
    @Setting(flag = DrawnCircle.FLAG, label = "Drawn", help = "An arena, a well or a region.")
        List<DrawnCircle> drawn) {
  /** Keeps a copy of the list. */
  public ProjectEntry {
    drawn = List.copyOf(drawn);
  }

  /**
   * The entry for what a user has picked: a recording, a file of tracks, or a pose result or one of
   * its files.
   */
  public static ProjectEntry of(Path picked) {
    Path path = picked.toAbsolutePath().normalize();
    Path folder = PoseFiles.folderOf(path);
    Optional<JsonNode> run = PoseFiles.recordIn(folder);
    if (run.isEmpty()) {
      // A demo's video lies among its results.
      Path beside = path.resolveSibling("");
      boolean within =
          PoseFiles.recordIn(beside)
              .filter(json -> PoseFiles.recordingOf(json, beside).equals(path))
              .isPresent();
      Path results = within ? beside : path.resolveSibling(UserPaths.nameOf(path) + "-poses");
      return made(
          path,
          results,
          PoseFiles.recordIn(results)
              .map(json -> json.path("settings"))
              .orElse(MissingNode.getInstance()));
    }
    return made(PoseFiles.recordingOf(run.get(), folder), folder, run.get().path("settings"));
  }

  private static ProjectEntry made(Path path, Path results, JsonNode settings) {
    return Settings.read(
        ProjectEntry.class,
        field ->
            switch (field.name()) {
              case "INPUT" -> List.of(path.toString());
              case "--out" -> List.of(results.toString());
              default -> Settings.texts(settings, field);
            });
  }

  /** The name of its file, with any stage position. */
  public String name() {
    return UserPaths.nameOf(path)
        + assumed.reading().position().map(", position "::concat).orElse("");
  }

  /** Whether it holds tracks, and no images. */
  public boolean isTracks() {
    return assumed.reading().loader().isEmpty() && TrackFormat.of(path).isPresent();
  }

  /** The same with one setting as a user typed it. Nothing takes the setting away. */
  public ProjectEntry with(String flag, List<String> texts) {
    return Settings.read(
        ProjectEntry.class, field -> field.name().equals(flag) ? texts : field.texts(this));
  }

  /** Whether each entry has a setting for itself. */
  public static boolean has(String flag) {
    return Settings.fields(ProjectEntry.class).stream()
        .anyMatch(field -> field.name().equals(flag));
  }

  /** A setting as a user would type it; empty if an entry has no such setting. */
  public Optional<List<String>> texts(String flag) {
    return Settings.fields(ProjectEntry.class).stream()
        .filter(field -> field.name().equals(flag))
        .findAny()
        .map(field -> field.texts(this));
  }

  /** The circles of one kind. */
  public List<DrawnCircle> drawn(DrawnCircle.Kind kind) {
    return drawn.stream().filter(circle -> circle.kind() == kind).toList();
  }

  /** What {@code behavior} reads for it. */
  public Path tracks() {
    return isTracks() ? path : results;
  }

  /** The same with another group, plate, day and dose. */
  ProjectEntry with(Condition condition) {
    Function<String, Optional<String>> given =
        text -> Optional.of(text).filter(any -> !any.isEmpty());
    return new ProjectEntry(
        path,
        results,
        assumed,
        scope,
        clicks,
        given.apply(condition.group()),
        given.apply(condition.plate()),
        given.apply(condition.day()),
        given.apply(condition.dose()),
        drawn);
  }
}
