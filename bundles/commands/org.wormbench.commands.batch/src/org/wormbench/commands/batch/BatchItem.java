package org.wormbench.commands.batch;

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
import org.wormbench.api.InputException;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Setting;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.io.Condition;
import org.wormbench.io.OpenInput;
import org.wormbench.runtime.files.Digests;
import org.wormbench.runtime.files.FileStamp;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.settings.SettingField;
import org.wormbench.runtime.settings.Settings;

/**
 * One recording of a batch.
 *
 * @param name as the table or the folder has it
 * @param own the settings that its row gives, by flag
 * @param passedOver why it is not run at all; empty if it is
 */
record BatchItem(
    String name,
    Path path,
    Path results,
    Condition condition,
    Map<String, String> own,
    String passedOver) {

  /** The command to run on it. */
  Command<?> command(BatchSettings batch) {
    String name =
        own.getOrDefault("--command", batch.texts("--command").get(0)).toLowerCase(Locale.ROOT);
    if (!PoseFiles.COMMANDS.contains(name)) {
      throw new InputException("Its command cannot be '" + name + "'.", "Choose pose or track.");
    }
    return Services.command(name);
  }

  /** The text of each of that command's settings. */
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
  boolean isFinished(BatchSettings batch) throws IOException {
    Command<?> command = command(batch);
    Optional<JsonNode> run = RunRecord.of(List.of(command.id()), results);
    if (run.isEmpty() || Files.notExists(path)) {
      return false;
    }

    Record wanted = Settings.read(command.settings(), texts(batch));
    // Results of an earlier release lack the settings that came later, and had their defaults.
    return Settings.fields(command.settings()).stream()
            .filter(
                field ->
                    field.declaration().bearsOn() != Setting.Bearing.NOTHING
                        && !"INPUT".equals(field.name())
                        && (run.get().path("settings").has(field.key())
                            || field.declaration().byDefault().isEmpty()))
            .allMatch(
                field ->
                    field.texts(wanted).equals(Settings.texts(run.get().path("settings"), field)))
        && FileStamp.in(run.get().path("input")).equals(FileStamp.of(path))
        && (!batch.inputOutput().reading().join()
            || run.get().at("/input/joined").size() == OpenInput.consecutive(path).size());
  }

  /** The same with one more setting of its own. */
  BatchItem with(String flag, String text) {
    Map<String, String> more = new HashMap<>(own);
    more.put(flag, text);
    return new BatchItem(name, path, results, condition, more, passedOver);
  }

  /** The recording of one of its stage positions, with a result folder of its own. */
  BatchItem at(String position) {
    String folder =
        position.matches("[\\w-]{1,40}") ? position : Digests.of(position).substring(0, 8);
    return new BatchItem(
            name + ", position " + position,
            path,
            results.resolve("position-" + folder),
            condition,
            own,
            passedOver)
        .with("--position", position);
  }

  /** Stands for its name in file names and logs. */
  String key() {
    return Digests.of(name);
  }
}
