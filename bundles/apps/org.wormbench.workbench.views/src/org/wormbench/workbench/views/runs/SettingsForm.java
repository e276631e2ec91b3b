package org.wormbench.workbench.views.runs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.wormbench.api.InputException;
import org.wormbench.api.Service;
import org.wormbench.api.command.Setting;
import org.wormbench.commands.pose.settings.PartSettings;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.settings.SettingField;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.FormValues;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;

/** A control for each setting of a job, made from its declaration. */
final class SettingsForm {
  private static final String AUTOMATIC = "automatic";
  private static final int LABEL_PX = 128;

  /** Flags that the workbench usually fills in itself. */
  static final Set<String> IMPLIED =
      Stream.concat(
              Stream.of("INPUT", "--group", "--exclude", "--overwrite"),
              PartSettings.FOR_CLUSTERS.stream())
          .collect(Collectors.toUnmodifiableSet());

  /** The fields that most runs need. Those that are required are shown too. */
  private static final Set<String> USUAL =
      Set.of(
          "--out",
          "--fps",
          "--um-per-px",
          "--frames",
          "--segmenter",
          "--wells",
          "--overlay",
          "--unit",
          "--control",
          "--min-track",
          "--stimulus",
          "--model",
          "--samples",
          "--interval",
          "--epochs");

  private final Workbench bench;
  private final FormValues values;
  private final BiConsumer<SettingField, List<String>> setter;
  private Composite grid;

  /**
   * Takes the fields to leave out, and a setter that throws {@link InputException} for an invalid
   * value.
   */
  SettingsForm(
      Composite parent,
      Workbench bench,
      FormValues values,
      Set<String> hidden,
      BiConsumer<SettingField, List<String>> setter) {
    this.bench = bench;
    this.values = values;
    this.setter = setter;
    grid = Widgets.row(parent, 2);
    Map<Boolean, List<SettingField>> usual =
        values.fields().stream()
            .filter(field -> !hidden.contains(field.name()))
            .collect(
                Collectors.partitioningBy(
                    field ->
                        USUAL.contains(field.name())
                            || field.arity() == SettingField.Arity.REQUIRED
                            || field.declaration().flag().isEmpty()));
    usual.get(true).forEach(this::add);
    if (!usual.get(false).isEmpty()) {
      fold(parent, usual.get(false));
    }
  }

  /**
   * The folded fields are built when they are first shown. The button counts those that hold a
   * value.
   */
  private void fold(Composite parent, List<SettingField> fields) {
    Button toggle = Widgets.across(new Button(parent, SWT.TOGGLE));
    grid = Widgets.row(parent, 2);
    Runnable show =
        () -> {
          if (toggle.getSelection() && grid.getChildren().length == 0) {
            fields.forEach(this::add);
          }
          Widgets.show(grid, toggle.getSelection());
          Stream.iterate(parent, Objects::nonNull, Composite::getParent)
              .filter(ScrolledComposite.class::isInstance)
              .findFirst()
              .ifPresent(scroller -> scroller.notifyListeners(SWT.Resize, new Event()));
        };
    toggle.addListener(SWT.Selection, event -> show.run());
    Widgets.show(grid, false);
    follow(
        toggle,
        () -> {
          long filled =
              fields.stream()
                  .filter(
                      field ->
                          !values.texts(field).isEmpty()
                              && !values
                                  .texts(field)
                                  .equals(List.of(field.declaration().byDefault())))
                  .count();
          toggle.setText("Advanced" + (filled == 0 ? "" : " (" + filled + " set)"));
          if (bench.preferences().unfolds() && grid.getChildren().length == 0) {
            toggle.setSelection(true);
            show.run();
          }
        });
  }

  private void add(SettingField field) {
    Setting declared = field.declaration();
    String tip = Widgets.literal(declared.help() + " (" + field.name() + ")");
    if (field.arity() == SettingField.Arity.SWITCH) {
      Button check = new Button(grid, SWT.CHECK);
      GridDataFactory.swtDefaults().span(2, 1).applyTo(check);
      check.setText(declared.label());
      check.setToolTipText(tip);
      check.addListener(
          SWT.Selection,
          event -> setter.accept(field, check.getSelection() ? List.of("true") : List.of()));
      follow(check, () -> check.setSelection(!values.texts(field).isEmpty()));
      return;
    }
    Label label = new Label(grid, SWT.WRAP);
    GridDataFactory.swtDefaults().hint(LABEL_PX, SWT.DEFAULT).applyTo(label);
    label.setText(declared.label());
    label.setToolTipText(tip);
    List<String> choices = choices(field);
    (choices.isEmpty() || field.arity() == SettingField.Arity.REPEATED
            ? text(field)
            : combo(field, choices))
        .setToolTipText(
            tip
                + (declared.chooses() == Service.class
                    ? ""
                    : Services.all(declared.chooses()).stream()
                        .map(
                            service ->
                                "\n\n" + service.id() + ": " + Widgets.literal(service.help()))
                        .collect(Collectors.joining())));
  }

  private List<String> choices(SettingField field) {
    Setting declared = field.declaration();
    List<String> known =
        declared.chooses() == Service.class
            ? field.choices()
            : Services.all(declared.chooses()).stream().map(Service::id).toList();
    return known.isEmpty()
        ? known
        : Stream.concat(
                Stream.of(declared.byDefault().isEmpty() ? AUTOMATIC : declared.byDefault()),
                known.stream())
            .distinct()
            .toList();
  }

  private void follow(Control control, Runnable update) {
    Widgets.whileShown(control, bench.eventBus(), update, Topic.FORM, Topic.PROJECT);
  }

  private Control combo(SettingField field, List<String> choices) {
    Combo combo = Widgets.across(new Combo(grid, SWT.READ_ONLY));
    combo.setItems(choices.toArray(String[]::new));
    combo.addListener(
        SWT.Selection,
        event ->
            setter.accept(
                field, combo.getSelectionIndex() == 0 ? List.of() : List.of(combo.getText())));
    // The wheel is for scrolling the form, and must not change a value on its way.
    combo.addListener(SWT.MouseVerticalWheel, event -> event.doit = false);
    follow(
        combo,
        () ->
            combo.select(
                Math.max(0, choices.indexOf(values.texts(field).stream().findFirst().orElse("")))));
    return combo;
  }

  private Control text(SettingField field) {
    Composite cell = Widgets.row(grid, field.isPath() ? 2 : 1);
    Text text = Widgets.across(new Text(cell, SWT.BORDER));
    text.setMessage(
        field.arity() == SettingField.Arity.REQUIRED
            ? "required"
            : Optional.of(field.placeholder())
                .filter(form -> form.matches(".*[,:-].*"))
                .orElse(field.declaration().byDefault()));
    Runnable show =
        () -> {
          String wanted = String.join("; ", values.texts(field));
          if (!text.getText().equals(wanted)) {
            text.setText(wanted);
            text.setSelection(wanted.length());
          }
        };
    Runnable commit = () -> commit(field, text.getText(), show);
    text.addListener(SWT.DefaultSelection, event -> commit.run());
    text.addListener(SWT.FocusOut, event -> commit.run());
    List<List<String>> last = new ArrayList<>(List.of(List.of("")));
    // What is being typed stays, unless the value itself changes meanwhile.
    follow(
        text,
        () -> {
          if (!last.set(0, values.texts(field)).equals(values.texts(field))) {
            show.run();
          }
        });
    if (field.isPath()) {
      Widgets.tool(
          new ToolBar(cell, SWT.FLAT), bench.look().icon("open"), "Choose…", () -> browse(field));
    }
    return text;
  }

  private void commit(SettingField field, String typed, Runnable show) {
    Stream<String> parts =
        field.arity() == SettingField.Arity.REPEATED
            ? Stream.of(typed.split(";"))
            : Stream.of(typed);
    List<String> texts = parts.map(String::strip).filter(part -> !part.isEmpty()).toList();
    try {
      if (!texts.equals(values.texts(field))) {
        setter.accept(field, texts);
      }
    } catch (InputException e) {
      bench.eventBus().later(() -> bench.dialogs().error(e));
    }
    show.run();
  }

  private void browse(SettingField field) {
    String title = field.declaration().label();
    List<Path> picked =
        "FILE".equals(field.placeholder())
            ? bench.dialogs().openFiles(title)
            : bench.dialogs().openFolder(title).stream().toList();
    if (!picked.isEmpty()) {
      setter.accept(
          field,
          picked.stream()
              .limit(field.arity() == SettingField.Arity.REPEATED ? picked.size() : 1)
              .map(Path::toString)
              .toList());
    }
  }
}
