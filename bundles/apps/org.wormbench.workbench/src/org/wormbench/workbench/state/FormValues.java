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
  private final Command<?> workflow;
  private final EventBus signals;
  private final Function<SettingField, Optional<List<String>>> suggestions;
  private final Map<String, List<String>> typed = new HashMap<>();

  /** Takes what a field holds while the user has typed nothing into it. */
  FormValues(
      Command<?> workflow,
      EventBus signals,
      Function<SettingField, Optional<List<String>>> suggestions) {
    this.workflow = workflow;
    this.signals = signals;
    this.suggestions = suggestions;
  }

  /** The command that the form is for. */
  public Command<?> workflow() {
    return workflow;
  }

  /** Its settings. */
  public List<SettingField> fields() {
    return Settings.fields(workflow.settings());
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
    signals.fire(Topic.FORM);
  }

  /** The same job on a command line. */
  public String command() {
    return ShellCommand.command(workflow.id(), workflow.settings(), this::texts);
  }

  /**
   * The job with some texts. Throws {@code InputException} at once if a setting is missing or
   * wrong.
   */
  static <S extends Record> JobList.Work work(
      Command<S> workflow, Function<SettingField, List<String>> texts) {
    S settings = Settings.read(workflow.settings(), texts);
    return task -> workflow.run(settings, task);
  }
}
