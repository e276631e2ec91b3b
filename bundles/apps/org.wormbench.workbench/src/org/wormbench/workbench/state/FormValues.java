package org.wormbench.workbench.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wormbench.api.command.Command;
import org.wormbench.project.TypedSetting;
import org.wormbench.runtime.settings.SettingField;
import org.wormbench.runtime.settings.Settings;
import org.wormbench.runtime.settings.ShellCommand;
import org.wormbench.workbench.core.EventBus;
import org.wormbench.workbench.core.Topic;

/** What a user has typed into one job's form. It outlives the form's widgets. */
public final class FormValues {
  private final Command<?> command;
  private final EventBus eventBus;
  private final Function<SettingField, Optional<List<String>>> suggestions;
  private final Map<String, List<String>> typed = new HashMap<>();

  /** Takes what a field holds while the user has typed nothing into it. */
  FormValues(
      Command<?> command,
      EventBus eventBus,
      Function<SettingField, Optional<List<String>>> suggestions) {
    this.command = command;
    this.eventBus = eventBus;
    this.suggestions = suggestions;
  }

  /** The command that the form is for. */
  public Command<?> command() {
    return command;
  }

  /** Its settings. */
  public List<SettingField> fields() {
    return Settings.fields(command.settings());
  }

  /** A field's texts. */
  public List<String> texts(SettingField field) {
    return typed.containsKey(field.name())
        ? typed.get(field.name())
        : suggestions.apply(field).orElse(List.of());
  }

  /** The one value of the field with some flag, or else its default. */
  public String value(String flag) {
    SettingField field = field(flag);
    return texts(field).stream().findFirst().orElse(field.declaration().byDefault());
  }

  /** Sets a field. Throws {@code InputException} if it cannot be that. */
  public void set(SettingField field, List<String> texts) {
    if (!texts.isEmpty()) {
      field.check(texts);
    }
    typed.put(field.name(), texts);
    if (texts.isEmpty() && field.arity() == SettingField.Arity.REQUIRED) {
      typed.remove(field.name());
    }
    eventBus.fire(Topic.FORM);
  }

  /** The same job on a command line. */
  public String commandLine() {
    return ShellCommand.command(command.id(), command.settings(), this::texts);
  }

  /**
   * The job with some texts. Throws {@code InputException} at once if a setting is missing or
   * wrong.
   */
  static <S extends Record> JobList.Work work(
      Command<S> command, Function<SettingField, List<String>> texts) {
    S settings = Settings.read(command.settings(), texts);
    return task -> command.run(settings, task);
  }

  /** What has been typed, for a project to keep. */
  Stream<TypedSetting> typed() {
    return fields().stream()
        .filter(field -> typed.containsKey(field.name()))
        .map(
            field ->
                new TypedSetting(
                    command.id(), field.name(), field.isPath(), typed.get(field.name())));
  }

  /** Takes a project's settings in place of what has been typed. */
  void restore(List<TypedSetting> settings) {
    typed.clear();
    settings.stream()
        .filter(each -> each.command().equals(command.id()))
        .forEach(each -> typed.put(each.flag(), each.texts()));
  }

  /** The field with some flag. */
  public SettingField field(String flag) {
    return fields().stream().filter(each -> each.name().equals(flag)).findAny().orElseThrow();
  }
}
