package org.wormbench.project;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.commands.batch.BatchResults;
import org.wormbench.commands.behavior.BehaviorCommand;
import org.wormbench.commands.behavior.StoredBehavior;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.io.OpenInput;
import org.wormbench.io.ReadSettings;
import org.wormbench.io.recording.ChoiceNeededException;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.files.UserPaths;

/** Finds the project entries at a path that the user has picked. */
public record PickedEntries(List<ProjectEntry> entries, Optional<Path> behavior) {
  /** Looks at a path. A folder that is no recording and no result brings the recordings in it. */
  public static PickedEntries at(Path path) throws IOException {
    if (StoredBehavior.isIn(path)) {
      return new PickedEntries(sourcesOf(path), Optional.of(path));
    }
    Optional<BatchResults> batch = BatchResults.at(path);
    if (batch.isPresent()) {
      return new PickedEntries(entriesOf(batch.get()), Optional.empty());
    }
    UserPaths.requireContent(path);
    ProjectEntry entry = ProjectEntry.of(path);
    if (entry.isTracks() || StoredResult.isIn(entry.results())) {
      return new PickedEntries(List.of(entry), Optional.empty());
    }
    try {
      // Its loader says whether a folder is one recording, and what is wrong with a file.
      OpenInput.open(path).close();
      return new PickedEntries(byPosition(entry), Optional.empty());
    } catch (ChoiceNeededException e) {
      // Its status tells the user what to choose.
      return new PickedEntries(byPosition(entry), Optional.empty());
    } catch (InputException e) {
      List<ProjectEntry> within = Files.isDirectory(path) ? within(path) : List.of();
      if (within.isEmpty()) {
        throw e;
      }
      return new PickedEntries(within, Optional.empty());
    }
  }

  private static List<ProjectEntry> entriesOf(BatchResults batch) {
    return batch.members().stream()
        .map(member -> ProjectEntry.of(member.results()).with(member.condition()))
        .toList();
  }

  private static List<ProjectEntry> within(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children
          .sorted()
          .filter(child -> !UserPaths.nameOf(child).startsWith(".") && !StoredBehavior.isIn(child))
          .filter(
              child ->
                  StoredResult.isIn(child)
                      || OpenInput.isRecording(child)
                      || UserPaths.nameOf(child).endsWith(".wcon"))
          .filter(
              child ->
                  OpenInput.mainFile(child)
                      .filter(
                          main ->
                              Files.exists(main)
                                  && main.startsWith(folder.toAbsolutePath().normalize())
                                  && !main.startsWith(child.toAbsolutePath().normalize()))
                      .isEmpty())
          .map(ProjectEntry::of)
          .flatMap(entry -> byPosition(entry).stream())
          .distinct()
          .toList();
    }
  }

  /**
   * The inputs of an analysis that are still there. The command may have been given them from a
   * folder above it.
   */
  private static List<ProjectEntry> sourcesOf(Path folder) {
    JsonNode settings =
        RunRecord.of(List.of(BehaviorCommand.NAME), folder).orElseThrow().path("settings");
    return IntStream.range(0, settings.path("input").size())
        .boxed()
        .flatMap(
            i ->
                Stream.iterate(folder.getParent(), Objects::nonNull, Path::getParent)
                    .map(above -> above.resolve(settings.path("input").get(i).asText()))
                    .filter(Files::exists)
                    .limit(1)
                    .flatMap(PickedEntries::entriesAt)
                    .map(
                        entry ->
                            settings.path("group").has(i)
                                ? entry.with(
                                    "--group", List.of(settings.path("group").get(i).asText()))
                                : entry))
        .toList();
  }

  private static Stream<ProjectEntry> entriesAt(Path input) {
    return BatchResults.at(input)
        .map(PickedEntries::entriesOf)
        .orElseGet(() -> List.of(ProjectEntry.of(input)))
        .stream();
  }

  /** An entry for each stage position, with a result folder of its own. */
  private static List<ProjectEntry> byPosition(ProjectEntry entry) {
    ReadSettings reading = entry.assumed().reading();
    List<String> positions =
        reading.position().isEmpty() && !StoredResult.isIn(entry.results())
            ? OpenInput.positions(entry.path(), reading)
            : List.of();
    Path main =
        OpenInput.mainFile(entry.path()).filter(any -> positions.size() > 1).orElse(entry.path());
    return positions.size() < 2
        ? List.of(entry)
        : IntStream.range(0, positions.size())
            .mapToObj(
                i ->
                    ProjectEntry.of(main)
                        .with("--position", List.of(positions.get(i)))
                        .with("--out", List.of(main + "-position-" + i + "-poses")))
            .toList();
  }
}
