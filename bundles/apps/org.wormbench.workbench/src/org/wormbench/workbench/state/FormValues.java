package org.wormbench.workbench.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.wormbench.api.command.Command;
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
    SettingField field =
        fields().stream().filter(each -> each.name().equals(flag)).findAny().orElseThrow();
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
}
