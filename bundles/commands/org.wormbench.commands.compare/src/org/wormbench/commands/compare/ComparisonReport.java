package org.wormbench.commands.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.wormbench.report.CsvTable;
import org.wormbench.report.HtmlTable;
import org.wormbench.report.Report;
import org.wormbench.report.chart.Figure;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.text.Words;
import org.wormbench.statistics.Interval;
import org.wormbench.statistics.TwoSamples;
import org.wormbench.statistics.experiment.Contrast;
import org.wormbench.statistics.experiment.Design;
import org.wormbench.statistics.experiment.DesignWarnings;
import org.wormbench.statistics.experiment.Experiment;
import org.wormbench.statistics.experiment.GroupTest;
import org.wormbench.statistics.experiment.Variable;

/**
 * All that a command writes of an experiment: its tables, its figures, and its part of the report.
 */
public final class ComparisonReport {
  /** The figures that it may write. */
  public static final List<String> FIGURES =
      List.of(GroupFigure.NAME, HeatMap.NAME, DoseFigure.NAME);

  /** The tables that it may write. */
  public static final List<String> TABLES =
      Lists.concat(
          List.of(
              ComparisonTables.CONTRASTS,
              ComparisonTables.GROUPS,
              ComparisonTables.OMNIBUS,
              ComparisonTables.CURVES),
          FIGURES.stream().map(Report::tableOf).toList());

  private static final int MOST_CHARTS = 12;
  private static final int MOST_CURVES = 6;
  private static final int MOST_ROWS = 60;

  private final Experiment experiment;
  private final List<Experiment.Curve> curves;
  private final List<Experiment.Omnibus> omnibus;
  private final GroupFigure groups;
  private final HeatMap heatMap;
  private final Optional<DoseFigure> doses;

  /** Takes whether a single group gets a figure too. */
  public ComparisonReport(Experiment experiment, boolean evenAlone) {
    this.experiment = experiment;
    curves = experiment.curves();
    omnibus = experiment.omnibus();
    groups =
        new GroupFigure(
            experiment,
            evenAlone || !experiment.contrasts().isEmpty()
                ? experiment.strongest(MOST_CHARTS)
                : List.of());
    heatMap = new HeatMap(experiment);
    List<Variable> dosed =
        Stream.concat(
                curves.stream()
                    .filter(curve -> curve.fit().objection().isEmpty())
                    .map(Experiment.Curve::variable),
                experiment.strongest(1).stream())
            .distinct()
            .limit(MOST_CURVES)
            .toList();
    doses =
        Optional.of(curves.stream().filter(curve -> dosed.contains(curve.variable())).toList())
            .filter(shown -> !shown.isEmpty())
            .map(shown -> new DoseFigure(experiment, shown));
  }

  /** Its tables. */
  public List<CsvTable<?>> sheets() {
    List<CsvTable<?>> sheets =
        new ArrayList<>(
            List.of(ComparisonTables.contrasts(experiment), ComparisonTables.groups(experiment)));
    if (!omnibus.isEmpty()) {
      sheets.add(ComparisonTables.omnibus(omnibus));
    }
    if (!curves.isEmpty()) {
      sheets.add(ComparisonTables.curves(curves));
    }
    if (!groups.variables().isEmpty()) {
      sheets.add(groups.table());
    }
    if (!heatMap.isEmpty()) {
      sheets.add(heatMap.table());
    }
    doses.ifPresent(figure -> sheets.add(figure.table()));
    return sheets;
  }

  /** Its figures. */
  public List<Figure> figures() {
    return Stream.of(
            Optional.of(groups.figure()),
            Optional.of(heatMap).filter(map -> !map.isEmpty()).map(HeatMap::figure),
            doses.map(DoseFigure::figure))
        .flatMap(Optional::stream)
        .toList();
  }

  /** What is wrong with the design. */
  public List<String> warnings() {
    return DesignWarnings.of(experiment);
  }

  /** A sentence on the tests' outcome, after a space; empty if there were none. */
  public String summary() {
    long tests = experiment.contrasts().stream().filter(test -> !Double.isNaN(test.p())).count();
    return tests == 0
        ? ""
        : Words.format(
            " Differences at q < 0.05: %,d of %s, with the %s as the unit.",
            experiment.contrasts().stream().filter(Contrast::isDiscovery).count(),
            Words.count(tests, "test"),
            experiment.design().noun());
  }

  /** The report's table of the contrasts, from the smallest p. */
  public HtmlTable grid() {
    String unit = experiment.design().noun();
    return new HtmlTable(
        "Groups against the control",
        "Each "
            + unit
            + " is one value."
            + (experiment.contrasts().size() > MOST_ROWS
                ? " These have the smallest p; comparisons.csv has all."
                : ""),
        "Measure",
        List.of(
            "Group",
            "Control",
            "n",
            "Mean",
            "Control's mean",
            "Difference (95% interval)",
            "Hedges' g",
            "p",
            "q"),
        experiment.contrasts().stream()
            .sorted(Comparator.comparingDouble(Contrast::p))
            .limit(MOST_ROWS)
            .map(ComparisonReport::row)
            .toList());
  }

  private static HtmlTable.Row row(Contrast test) {
    TwoSamples samples = test.samples();
    return new HtmlTable.Row(
        test.variable().label(),
        List.of(
            test.treatment().label(),
            test.control().label(),
            samples.own().length + " and " + samples.control().length,
            HtmlTable.number(StatUtils.mean(samples.own())),
            HtmlTable.number(StatUtils.mean(samples.control())),
            withInterval(test.difference()),
            HtmlTable.number(samples.hedgesG().value()),
            GroupFigure.level(test.p()),
            GroupFigure.level(test.q())));
  }

  static String withInterval(Interval estimate) {
    return HtmlTable.number(estimate.value())
        + (Double.isNaN(estimate.low())
            ? ""
            : " ("
                + HtmlTable.number(estimate.low())
                + " to "
                + HtmlTable.number(estimate.high())
                + ")");
  }

  /** Its sentences of a methods paragraph, each after a space; empty if nothing was compared. */
  public String methods() {
    if (experiment.contrasts().isEmpty()) {
      return "";
    }
    Design design = experiment.design();
    String sizes =
        Words.some(
            design.treatments().stream()
                .map(
                    treatment ->
                        design.replicates().get(treatment).size() + " for " + treatment.label())
                .toList());
    boolean withDays = design.members().anyMatch(member -> !member.condition().day().isEmpty());
    return Words.format(
            " The unit of analysis was the %s (n = %s), within which tracks were averaged by their duration. Groups were compared with the control, %s, by %s%s, two-sided. P-values were corrected for %s by %s, at a level of 0.05. Intervals are 95%% confidence intervals.",
            design.noun(),
            sizes,
            design.treatments().get(0).group(),
            experiment.test().title(),
            experiment.test() == GroupTest.PERMUTATION && withDays
                ? ", with labels exchanged within days"
                : "",
            Words.count(
                experiment.contrasts().stream().filter(test -> !Double.isNaN(test.p())).count(),
                "test"),
            experiment.correction().title())
        + (curves.isEmpty()
            ? ""
            : " Dose-response curves are four-parameter logistic fits by least squares.");
  }
}
