package org.wormbench.report;

import java.util.ArrayList;
import java.util.List;
import org.wormbench.runtime.settings.SettingField;
import org.wormbench.runtime.settings.Settings;

/** A line of a report. */
public record Fact(String name, String value) {
  /** Each setting that has a value. */
  public static List<Fact> of(Record settings) {
    List<Fact> facts = new ArrayList<>();
    for (SettingField field : Settings.fields(settings.getClass())) {
      List<String> texts = field.texts(settings);
      if (!texts.isEmpty()) {
        facts.add(
            new Fact(
                field.declaration().label(),
                field.arity() == SettingField.Arity.SWITCH ? "yes" : String.join("; ", texts)));
      }
    }
    return facts;
  }
}
