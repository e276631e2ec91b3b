package org.wormbench.workflow.batch;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.files.RunRecord;
import org.wormbench.workflow.pose.PoseWorkflow;
import org.wormbench.workflow.settings.SettingField;
import org.wormbench.workflow.settings.Settings;
import org.wormbench.workflow.track.TrackWorkflow;

/**
 * One recording of a batch.
 *
 * @param name as the table or the folder has it
 * @param own the settings that its row gives, by flag
 * @param passedOver why it is not run at all; empty if it is
 */
record Item(
    String name,
    Path path,
    Path results,
    String group,
    Map<String, String> own,
    String passedOver) {
  /** The settings that change nothing in a result. */
  private static final List<String> INCIDENTAL =
      List.of("input", "out", "overwrite", "threads", "first_part", "last_part", "join_only");

  /** Its command. */
  Workflow<?> workflow(BatchSettings batch, Services services) {
    String name =
        own.getOrDefault("--command", batch.texts("--command").get(0)).toLowerCase(Locale.ROOT);
    return Stream.<Workflow<?>>of(new PoseWorkflow(services), new TrackWorkflow(services))
        .filter(workflow -> workflow.name().equals(name))
        .findAny()
        .orElseThrow(
            () ->
                new InputException(
                    "Its command cannot be '" + name + "'.", "Choose pose or track."));
  }

  /** What that is given for each of its settings. */
  Function<SettingField, List<String>> texts(BatchSettings batch) {
    return field ->
        switch (field.name()) {
          case "INPUT" -> List.of(path.toString());
          case "--out" -> List.of(results.toString());
          // The batch has decided that. Files without a record are what a killed run left.
          case "--overwrite" -> List.of("true");
          default ->
              own.containsKey(field.name())
                  ? List.of(own.get(field.name()))
                  : batch.texts(field.name());
        };
  }

  /** Whether its folder has results of this very file, by this command with these settings. */
  boolean isFinished(BatchSettings batch, Services services) throws IOException {
    Workflow<?> workflow = workflow(batch, services);
    Optional<JsonNode> run = RunRecord.of(List.of(workflow.name()), results);
    if (run.isEmpty() || Files.notExists(path)) {
      return false;
    }
    JsonNode input = run.get().path("input");
    Record wanted = Settings.read(workflow.settings(), texts(batch));
    // Results of an earlier release lack the settings that came later.
    return Settings.fields(workflow.settings()).stream()
            .filter(
                field ->
                    !INCIDENTAL.contains(field.key())
                        && run.get().path("settings").has(field.key()))
            .allMatch(
                field ->
                    field.texts(wanted).equals(Settings.texts(run.get().path("settings"), field)))
        && (!Files.isRegularFile(path) || input.path("bytes").asLong() == Files.size(path))
        && input
            .path("modified")
            .asText()
            .equals(
                Files.getLastModifiedTime(path)
                    .toInstant()
                    .truncatedTo(ChronoUnit.SECONDS)
                    .toString());
  }
}
