package org.wormbench.workflow.batch;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.files.FileStamp;
import org.wormbench.workflow.files.RunRecord;
import org.wormbench.workflow.pose.PoseWorkflow;
import org.wormbench.workflow.settings.Setting;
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

    Record wanted = Settings.read(workflow.settings(), texts(batch));
    // Results of an earlier release lack the settings that came later, and had their defaults.
    return Settings.fields(workflow.settings()).stream()
            .filter(
                field ->
                    field.declaration().bearsOn() != Setting.Bearing.NOTHING
                        && !"INPUT".equals(field.name())
                        && (run.get().path("settings").has(field.key())
                            || field.declaration().byDefault().isEmpty()))
            .allMatch(
                field ->
                    field.texts(wanted).equals(Settings.texts(run.get().path("settings"), field)))
        && FileStamp.in(run.get().path("input")).equals(FileStamp.of(path));
  }

  /** The same with one more setting of its own. */
  Item with(String flag, String text) {
    Map<String, String> more = new HashMap<>(own);
    more.put(flag, text);
    return new Item(name, path, results, group, more, passedOver);
  }
}
