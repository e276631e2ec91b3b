package org.wormbench.commands.compare;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.report.CsvTable;
import org.wormbench.report.Report;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Palette;
import org.wormbench.statistics.Interval;
import org.wormbench.statistics.experiment.Experiment;
import org.wormbench.statistics.experiment.Treatment;

/** The replicates and the fitted curves of some measures against the dose. */
public record DoseFigure(Experiment experiment, List<Experiment.Curve> curves) {
  /** The name of its files. */
  public static final String NAME = "doses";

  private static final int POINTS = 60;

  /** No dose is drawn this many times below the lowest. */
  private static final double UNDOSED = 5;

  private record Dot(Experiment.Curve curve, int index) {}

  /** The figure. */
  public Figure figure() {
    List<Chart> charts =
        curves.stream()
            .collect(
                Collectors.groupingBy(
                    Experiment.Curve::variable, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(this::chart)
            .toList();
    int columns = Math.min(2, charts.size());
    return new Figure(
        NAME,
        "Dose and response",
        "A dot is a "
            + experiment.design().noun()
            + ". Those at no dose stand left of the dashed line. The key gives each curve's EC50 with its 95% interval.",
        charts,
        columns,
        330,
        Figure.WIDTH / 2 * columns);
  }

  private Chart chart(List<Experiment.Curve> own) {
    List<String> groups =
        experiment.design().treatments().stream().map(Treatment::group).distinct().toList();
    DoubleSummaryStatistics range =
        experiment.design().treatments().stream()
            .mapToDouble(Treatment::amount)
            .filter(dose -> dose > 0)
            .summaryStatistics();
    double lowest = range.getMin() / UNDOSED;
    Chart chart =
        new Chart("", "Dose", own.get(0).variable().label())
            .logarithmicAcross(lowest / 1.5, 1.5 * range.getMax())
            .rule(lowest * 2);
    double[] along =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(
                i -> 2 * lowest * Math.pow(range.getMax() / lowest / 2, i / (double) POINTS))
            .toArray();
    for (Experiment.Curve curve : own) {
      int colour = Palette.ofGroup(groups.indexOf(curve.group()));
      Interval ec50 = curve.fit().ec50();
      chart
          .dots(
              Arrays.stream(curve.doses()).map(dose -> Math.max(dose, lowest)).toArray(),
              curve.responses(),
              colour,
              7)
          .line(along, Arrays.stream(along).map(curve.fit()::at).toArray(), colour, 2)
          .key(
              curve.group()
                  + (Double.isNaN(ec50.value())
                      ? ": no EC50"
                      : ": EC50 " + ComparisonReport.withInterval(ec50)),
              colour);
    }
    return chart;
  }

  /** The table of its dots. */
  public CsvTable<?> table() {
    return new CsvTable<>(
            Report.tableOf(NAME),
            "A row for each dot of the figure of doses.",
            () ->
                curves.stream()
                    .flatMap(
                        curve ->
                            IntStream.range(0, curve.doses().length)
                                .mapToObj(i -> new Dot(curve, i))))
        .text("measure", "The name of a measure's column.", dot -> dot.curve().variable().name())
        .text("group", "The group.", dot -> dot.curve().group())
        .number("dose", "The dose.", dot -> dot.curve().doses()[dot.index()])
        .number("value", "The unit's value.", dot -> dot.curve().responses()[dot.index()])
        .number(
            "fitted",
            "The curve's value at that dose.",
            dot -> dot.curve().fit().at(dot.curve().doses()[dot.index()]));
  }
}
