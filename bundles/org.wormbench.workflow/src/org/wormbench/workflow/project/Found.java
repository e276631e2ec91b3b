package org.wormbench.workflow.project;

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
import org.wormbench.workflow.Services;
import org.wormbench.workflow.batch.Experiment;
import org.wormbench.workflow.behavior.BehaviorWorkflow;
import org.wormbench.workflow.behavior.StoredBehavior;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.files.RunRecord;
import org.wormbench.workflow.review.StoredResult;

/** What a path that a user has picked brings to a project. */
public record Found(List<Entry> entries, Optional<Path> behavior) {
  /** Looks at a path. A folder that is no recording and no result brings the recordings in it. */
  public static Found at(Path path, Services services) throws IOException {
    if (StoredBehavior.isIn(path)) {
      return new Found(sourcesOf(path), Optional.of(path));
    }
    Optional<Experiment> batch = Experiment.at(path);
    if (batch.isPresent()) {
      return new Found(entriesOf(batch.get()), Optional.empty());
    }
    Input.requireContent(path);
    Entry entry = Entry.of(path);
    if (entry.isTracks() || StoredResult.isIn(entry.results())) {
      return new Found(List.of(entry), Optional.empty());
    }
    try {
      // Its loader says whether a folder is one recording, and what is wrong with a file.
      Input.open(path, Optional.empty(), services).close();
      return new Found(List.of(entry), Optional.empty());
    } catch (InputException e) {
      List<Entry> within = Files.isDirectory(path) ? within(path, services) : List.of();
      if (within.isEmpty()) {
        throw e;
      }
      return new Found(within, Optional.empty());
    }
  }

  private static List<Entry> entriesOf(Experiment batch) {
    return batch.members().stream()
        .map(
            member ->
                Entry.of(member.results())
                    .with(
                        "--group",
                        Stream.of(member.group()).filter(group -> !group.isEmpty()).toList()))
        .toList();
  }

  private static List<Entry> within(Path folder, Services services) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children
          .sorted()
          .filter(child -> !Input.nameOf(child).startsWith(".") && !StoredBehavior.isIn(child))
          .filter(
              child ->
                  StoredResult.isIn(child)
                      || Input.isRecording(child, services)
                      || Input.nameOf(child).endsWith(".wcon"))
          .map(Entry::of)
          .distinct()
          .toList();
    }
  }

  /**
   * The inputs of an analysis that are still there. The command may have been given them from a
   * folder above it.
   */
  private static List<Entry> sourcesOf(Path folder) {
    JsonNode settings =
        RunRecord.of(List.of(BehaviorWorkflow.NAME), folder).orElseThrow().path("settings");
    return IntStream.range(0, settings.path("input").size())
        .boxed()
        .flatMap(
            i ->
                Stream.iterate(folder.getParent(), Objects::nonNull, Path::getParent)
                    .map(above -> above.resolve(settings.path("input").get(i).asText()))
                    .filter(Files::exists)
                    .limit(1)
                    .flatMap(
                        input ->
                            Experiment.at(input)
                                .map(Found::entriesOf)
                                .orElseGet(() -> List.of(Entry.of(input)))
                                .stream())
                    .map(
                        entry ->
                            settings.path("group").has(i)
                                ? entry.with(
                                    "--group", List.of(settings.path("group").get(i).asText()))
                                : entry))
        .toList();
  }
}
