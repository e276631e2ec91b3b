package org.wormbench.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.commands.convert.InputSettings;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.settings.ClickSettings;
import org.wormbench.commands.pose.settings.ScopeSettings;
import org.wormbench.runtime.files.Digests;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.settings.SettingField;
import org.wormbench.runtime.settings.Settings;

/**
 * The settings with which an entry's poses are found, and whether those that it has were found so.
 */
public record PoseJob(ProjectEntry entry, List<TypedSetting> typed) {
  /** These speak of one recording, and never pass from the form to the others. */
  private static final Set<String> OF_ONE_RECORDING =
      Set.of("--flip-head", "--head-at", "--worm", "--clicked-in");

  private static final String MASK = "--mask";

  private Optional<List<String>> shared(String command, SettingField field) {
    return TypedSetting.among(typed, command, field.name())
        .filter(any -> !OF_ONE_RECORDING.contains(field.name()));
  }

  /** Whether a run had all that the entry and the forms say now. */
  boolean wasDoneIn(JsonNode run) {
    String command = run.path("command").asText();
    DrawnMask mask = new DrawnMask(entry);
    Set<String> own =
        Stream.of(InputSettings.class, ScopeSettings.class, ClickSettings.class)
            .flatMap(group -> Settings.fields(group).stream())
            .map(SettingField::name)
            .collect(Collectors.toSet());
    return mask.wasUsedIn(run)
        && Settings.fields(ProjectEntry.class).stream()
            .filter(field -> own.contains(field.name()))
            .allMatch(
                field -> field.texts(entry).equals(Settings.texts(run.path("settings"), field)))
        && Settings.fields(Services.command(command).settings()).stream()
            .filter(
                field ->
                    field.declaration().bearsOn() != Setting.Bearing.NOTHING
                        && !(MASK.equals(field.name()) && mask.file().isPresent()))
            .allMatch(
                field ->
                    shared(command, field)
                            .map(
                                texts ->
                                    agree(
                                        field, texts, Settings.texts(run.path("settings"), field)))
                            .orElse(true)
                        && isSameFile(field, shared(command, field), run));
  }

  /**
   * A mask or a model must have the content that the run read. One that is gone, or that an older
   * run did not record, goes by its name.
   */
  private static boolean isSameFile(
      SettingField field, Optional<List<String>> given, JsonNode run) {
    JsonNode recorded = run.path("file_digests").path(field.key());
    return recorded.isMissingNode()
        || given.orElseGet(() -> Settings.texts(run.path("settings"), field)).stream()
            .limit(1)
            .map(Path::of)
            .flatMap(file -> Digests.ofContent(file).stream())
            .allMatch(recorded.asText()::equals);
  }

  /** Only the names of files are compared here, as a project may have moved. */
  private static boolean agree(SettingField field, List<String> given, List<String> recorded) {
    UnaryOperator<List<String>> plain =
        texts ->
            field.isPath()
                ? texts.stream().map(text -> text.replaceAll(".*[/\\\\]", "")).toList()
                : field.normalised(texts);
    return plain.apply(given).equals(plain.apply(recorded));
  }

  /**
   * Finds the poses. An entry that has some keeps their command, and whatever settings nobody has
   * changed.
   */
  public Outcome run(String usualCommand, Progress progress) throws IOException {
    JsonNode earlier = PoseFiles.recordIn(entry.results()).orElse(MissingNode.getInstance());
    String command = earlier.path("command").asText(usualCommand);
    DrawnMask mask = new DrawnMask(entry);
    mask.write();
    return AnalysisStep.execute(
        Services.command(command),
        field ->
            switch (field.name()) {
              case "--overwrite" -> earlier.isMissingNode() ? List.of() : List.of("true");
              case MASK ->
                  mask.file()
                      .map(file -> List.of(file.toString()))
                      .orElseGet(
                          () ->
                              inherited(command, field, earlier).stream()
                                  .filter(file -> !DrawnMask.isDrawn(file))
                                  .toList());
              default ->
                  entry.texts(field.name()).orElseGet(() -> inherited(command, field, earlier));
            },
        progress);
  }

  private List<String> inherited(String command, SettingField field, JsonNode earlier) {
    return shared(command, field)
        .orElseGet(
            () ->
                field.declaration().bearsOn() == Setting.Bearing.NOTHING
                    ? List.of()
                    : Settings.texts(earlier.path("settings"), field));
  }
}
