package org.wormbench.workbench.views.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ToolBar;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.commands.compare.GroupFigure;
import org.wormbench.project.StoredComparison;
import org.wormbench.report.Report;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.statistics.experiment.Experiment;
import org.wormbench.statistics.experiment.Variable;
import org.wormbench.workbench.core.FlagLabels;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.ExportActions;
import org.wormbench.workbench.state.FormValues;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

/** The groups on a measure of the user's choice, and every other figure of the project. */
public final class ComparePart {
  private static final String UNIT = "--unit";
  private static final List<String> FORMATS = List.of("svg", "png", "csv");
  private final Workbench bench;
  private final Combo choice;
  private final GroupPlot plot;
  private final FigurePicture picture;
  private StoredComparison shown = StoredComparison.NONE;

  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("compare", "Compare", Area.CENTRE, 44, "The groups side by side.", ComparePart::new);
    }
  }

  private ComparePart(Composite parent, Workbench bench) {
    this.bench = bench;
    Composite page = Widgets.page(parent, bench.look(), 1, 6);
    Composite top = Widgets.row(page, 4);
    choice = Widgets.across(new Combo(top, SWT.READ_ONLY));
    choice.setToolTipText("A measure, or another figure");
    choice.addListener(SWT.Selection, event -> showChoice());
    bench.look().themeText(new Label(top, SWT.NONE), Theme::soft).setText("Unit");
    unit(top);
    ToolBar bar = new ToolBar(top, SWT.FLAT);
    Widgets.menuTool(bar, bench.look().icon("export"), "Export this comparison", this::exports);
    Widgets.tool(
        bar,
        bench.look().icon("report"),
        "Open the comparison's report",
        () ->
            bench
                .session()
                .project()
                .comparison()
                .ifPresent(folder -> bench.dialogs().launch(folder.resolve(Report.FILE))));
    Widgets.tool(
        bar,
        bench.look().icon("doubt"),
        "Show the comparison's warnings",
        () ->
            bench
                .dialogs()
                .inform(
                    shown.warnings().isEmpty()
                        ? "There are no warnings."
                        : String.join("\n\n", shown.warnings())));
    CLabel notice =
        bench.look().themeText(Widgets.across(new CLabel(page, SWT.NONE)), Theme::alarm);
    plot = new GroupPlot(page, bench, this::groups);
    picture = new FigurePicture(page, bench);
    Widgets.show(picture.canvas(), false);
    bench.keep(
        page,
        () -> {
          fill();
          String words = notice();
          notice.setText(Widgets.literal(words));
          Widgets.show(notice, !words.isEmpty());
          bar.setEnabled(bench.experiment().isCurrent() && choice.getItemCount() > 0);
        },
        Topic.EXPERIMENT,
        Topic.POSES);
  }

  private String notice() {
    if (!bench.experiment().isCurrent() || shown.experiment().isEmpty()) {
      return bench.session().project().comparison().isEmpty()
          ? ""
          : "Out of date. Choose Bring up to date.";
    }
    return shown.warnings().stream()
        .findFirst()
        .map(
            first ->
                Words.count(shown.warnings().size(), "warning") + ": " + FlagLabels.inWindow(first))
        .orElse("");
  }

  /** The unit is a setting of the analysis, so the report always has the one that is shown. */
  private void unit(Composite top) {
    FormValues form = bench.runs().behavior();
    Combo unit = new Combo(top, SWT.READ_ONLY);
    unit.setItems(form.field(UNIT).choices().toArray(String[]::new));
    unit.setToolTipText("What counts as one value in a test");
    unit.addListener(
        SWT.Selection,
        event -> {
          form.set(form.field(UNIT), List.of(unit.getText()));
          if (shown.experiment().isPresent()) {
            bench.experiment().bringUpToDate();
          }
        });
    bench.keep(unit, () -> unit.select(unit.indexOf(form.value(UNIT))), Topic.FORM);
  }

  private List<Variable> variables() {
    return shown.experiment().map(Experiment::variables).orElse(List.of());
  }

  private void fill() {
    if (shown.equals(bench.experiment().comparison())) {
      return;
    }
    shown = bench.experiment().comparison();
    String[] names =
        Stream.concat(
                variables().stream().map(Variable::label),
                shown.figures().stream()
                    .map(
                        file ->
                            "Figure: "
                                + stem(file)
                                + " ("
                                + UserPaths.nameOf(folderOf(file))
                                + ")"))
            .toArray(String[]::new);
    if (!Arrays.equals(names, choice.getItems())) {
      choice.setItems(names);
      int before = Arrays.asList(names).indexOf(choice.getData());
      choice.select(before >= 0 ? before : firstTested());
    }
    showChoice();
  }

  private static String stem(Path figure) {
    return UserPaths.nameOf(figure).replaceFirst("\\.png$", "");
  }

  private static Path folderOf(Path figure) {
    return figure.resolveSibling("").resolveSibling("");
  }

  private void showChoice() {
    if (choice.getSelectionIndex() >= 0) {
      choice.setData(choice.getText());
    }
    figure().ifPresent(picture::show);
    Widgets.show(picture.canvas(), figure().isPresent());
    Widgets.show(plot.canvas(), figure().isEmpty());
    plot.canvas().redraw();
  }

  private Optional<GroupFigure> groups() {
    int index = choice.getSelectionIndex();
    return shown
        .experiment()
        .filter(any -> index >= 0 && index < variables().size())
        .map(experiment -> new GroupFigure(experiment, List.of(variables().get(index))));
  }

  private Optional<Path> figure() {
    int index = choice.getSelectionIndex() - variables().size();
    return index < 0 ? Optional.empty() : Optional.of(shown.figures().get(index));
  }

  /** A figure that has no table of its own offers those of its analysis. */
  private Map<String, Runnable> exports() {
    ExportActions actions = new ExportActions(bench);
    Map<String, Runnable> choices = new LinkedHashMap<>();
    for (String format : FORMATS) {
      String label = "As " + format.toUpperCase(Locale.ROOT) + "…";
      groups().ifPresent(groups -> choices.put(label, () -> actions.groups(groups, format)));
      figure()
          .map(file -> file.resolveSibling(stem(file) + "." + format))
          .filter(Files::exists)
          .ifPresent(file -> choices.put(label, () -> actions.copy(file)));
    }
    figure()
        .filter(any -> choices.size() < FORMATS.size())
        .map(ComparePart::folderOf)
        .ifPresent(
            folder ->
                Stream.ofNullable(folder.toFile().list())
                    .flatMap(Stream::of)
                    .filter(name -> name.endsWith(".csv"))
                    .sorted()
                    .forEach(
                        name -> choices.put(name + "…", () -> actions.copy(folder.resolve(name)))));
    return choices;
  }

  private int firstTested() {
    return shown.experiment().stream()
        .flatMap(experiment -> experiment.contrasts().stream())
        .filter(test -> !Double.isNaN(test.p()))
        .map(test -> variables().indexOf(test.variable()))
        .findFirst()
        .orElse(0);
  }
}
