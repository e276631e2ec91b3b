package org.wormbench.workflow.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.wormbench.workflow.convert.Assumed;
import org.wormbench.workflow.convert.TrackFormat;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.files.ResultFolder;
import org.wormbench.workflow.pose.Clicks;
import org.wormbench.workflow.pose.PoseFiles;
import org.wormbench.workflow.pose.Scope;
import org.wormbench.workflow.settings.Setting;
import org.wormbench.workflow.settings.Settings;

/**
 * One recording of a project, or a file of tracks. Its settings have the flags that the commands
 * give them.
 */
public record Entry(
    @Setting(label = "Recording", placeholder = "INPUT", help = "The recording.") Path path,
    @Setting(flag = "--out", label = "Result folder", help = "The folder for its poses.")
        Path results,
    Assumed assumed,
    Scope scope,
    Clicks clicks,
    @Setting(flag = "--group", label = "Group", help = "Its condition.") Optional<String> group) {
  /**
   * The entry for what a user has picked: a recording, a file of tracks, or a pose result or one of
   * its files.
   */
  public static Entry of(Path picked) {
    Path path = picked.toAbsolutePath().normalize();
    Path folder =
        Set.of(PoseFiles.POSES, PoseFiles.REPORT, ResultFolder.RUN_FILE, "frames.csv", "poses.wcon")
                .contains(Input.nameOf(path))
            ? path.resolveSibling("")
            : path;
    Optional<JsonNode> run = PoseFiles.recordIn(folder);
    if (run.isEmpty()) {
      // A demo's video lies among its results.
      Path beside = path.resolveSibling("");
      boolean within =
          PoseFiles.recordIn(beside)
              .filter(json -> recordingOf(json, beside).equals(path))
              .isPresent();
      Path results = within ? beside : path.resolveSibling(Input.nameOf(path) + "-poses");
      return made(
          path,
          results,
          PoseFiles.recordIn(results)
              .map(json -> json.path("settings"))
              .orElse(MissingNode.getInstance()));
    }
    return made(recordingOf(run.get(), folder), folder, run.get().path("settings"));
  }

  private static Entry made(Path path, Path results, JsonNode settings) {
    return Settings.read(
        Entry.class,
        field ->
            switch (field.name()) {
              case "INPUT" -> List.of(path.toString());
              case "--out" -> List.of(results.toString());
              default -> Settings.texts(settings, field);
            });
  }

  /** A recording that was moved along with its results is found in their folder or beside it. */
  private static Path recordingOf(JsonNode run, Path folder) {
    Path stated =
        Path.of(run.at("/input/path").asText().replace('\\', '/').replace('\0', '?'))
            .toAbsolutePath();
    return Stream.of(
            folder.resolve(Input.nameOf(stated)), folder.resolveSibling(Input.nameOf(stated)))
        .filter(
            near ->
                Files.exists(near)
                    && (Files.notExists(stated)
                        || Files.isRegularFile(near)
                            && near.toFile().length() == run.at("/input/bytes").asLong(-1)))
        .findFirst()
        .orElse(stated);
  }

  /** The name of its file. */
  public String name() {
    return Input.nameOf(path);
  }

  /** Whether it holds tracks, and no images. */
  public boolean isTracks() {
    return assumed.loader().isEmpty() && TrackFormat.of(path).isPresent();
  }

  /** The same with one setting as a user typed it. Nothing takes the setting away. */
  public Entry with(String flag, List<String> texts) {
    return Settings.read(
        Entry.class, field -> field.name().equals(flag) ? texts : field.texts(this));
  }

  /** Whether each entry has a setting for itself. */
  public static boolean has(String flag) {
    return Settings.fields(Entry.class).stream().anyMatch(field -> field.name().equals(flag));
  }

  /** A setting as a user would type it; nothing if an entry has no such setting. */
  public Optional<List<String>> texts(String flag) {
    return Settings.fields(Entry.class).stream()
        .filter(field -> field.name().equals(flag))
        .findAny()
        .map(field -> field.texts(this));
  }
}
