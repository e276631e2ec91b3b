package org.wormbench.commands.compare;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wormbench.report.CsvTable;
import org.wormbench.report.Report;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.text.Decimals;
import org.wormbench.runtime.text.Words;
import org.wormbench.statistics.Interval;
import org.wormbench.statistics.experiment.Contrast;
import org.wormbench.statistics.experiment.Design;
import org.wormbench.statistics.experiment.Experiment;
import org.wormbench.statistics.experiment.Observation;
import org.wormbench.statistics.experiment.Replicate;
import org.wormbench.statistics.experiment.Treatment;
import org.wormbench.statistics.experiment.Variable;

/**
 * Each group's animals, replicates, mean, interval and test, with a chart for each of some
 * measures.
 */
public record GroupFigure(Experiment experiment, List<Variable> variables) {
  /** The name of its files. */
  public static final String NAME = "groups";

  private static final int HEIGHT = 290;
  private static final int MAX_WIDTH = 2 * Figure.WIDTH;

  /** One dot: an observation, and the replicate that it is a part of. */
  private record Dot(Variable variable, Replicate replicate, Observation member) {}

  /** A p or q as a figure or a report shows it. */
  public static String level(double p) {
    return p < 0.0001 ? "< 0.0001" : Double.isNaN(p) ? "–" : Decimals.significant(p, 2);
  }

  /** The figure. */
  public Figure figure() {
    Design design = experiment.design();
    if (variables.isEmpty()) {
      return Figure.missing(
          NAME,
          "Groups",
          design.treatments().size() == 1
              ? "There is one group. To compare conditions, give --group or --groups."
              : "No measure is shared by long enough tracks of two groups.");
    }
    int fitting = Math.max(1, Math.min(3, Figure.WIDTH / width()));
    int columns = Math.min(fitting, variables.size());
    String unit = design.noun();
    String caption =
        (isNested() ? "A small dot is a track, and a large one a " + unit : "A dot is a " + unit)
            + ". Bars give the mean of the "
            + unit
            + "s and its 95% interval. p is by "
            + experiment.test().title()
            + " against the control, and q is corrected for "
            + Words.count(
                experiment.contrasts().stream().filter(test -> !Double.isNaN(test.p())).count(),
                "test")
            + "."
            + (isCrowded() ? " A star marks q < 0.05; comparisons.csv has n and p." : "")
            + (variables.size() < experiment.variables().size()
                ? Words.format(
                    " Shown are the %d of %,d measures with the smallest p.",
                    variables.size(), experiment.variables().size())
                : "");
    return new Figure(
        NAME,
        "Groups",
        caption,
        variables.stream().map(this::chart).toList(),
        columns,
        isCrowded() ? 3 * HEIGHT / 2 : HEIGHT,
        Math.max(Figure.WIDTH / fitting * columns, Math.min(width(), MAX_WIDTH)));
  }

  /** What a chart needs for its labels to lie side by side. */
  private int width() {
    List<Treatment> treatments = experiment.design().treatments();
    return 90
        + treatments.size()
            * Math.max(
                76,
                7
                    * Math.min(
                        28,
                        treatments.stream()
                            .mapToInt(treatment -> treatment.label().length())
                            .max()
                            .orElseThrow()));
  }

  private boolean isCrowded() {
    return width() > MAX_WIDTH;
  }

  private boolean isNested() {
    return experiment.design().replicates().values().stream()
        .flatMap(List::stream)
        .anyMatch(replicate -> replicate.members().size() > 1);
  }

  private Chart chart(Variable variable) {
    Design design = experiment.design();
    List<Treatment> treatments = design.treatments();
    boolean isName = variable.label().equals(variable.name());
    Chart chart =
        new Chart(isName ? variable.name() : "", "", isName ? "" : variable.label())
            .columns(treatments.stream().map(Treatment::label).toList())
            .upright(isCrowded());
    List<String> groups = treatments.stream().map(Treatment::group).distinct().toList();
    DoubleSummaryStatistics range =
        design
            .members()
            .mapToDouble(member -> member.value(variable))
            .filter(Double::isFinite)
            .summaryStatistics();
    for (int i = 0; i < treatments.size(); i++) {
      double[] values = design.values(treatments.get(i), variable);
      if (isNested()) {
        chart.scatter(
            i,
            design
                .members(treatments.get(i))
                .mapToDouble(member -> member.value(variable))
                .filter(Double::isFinite)
                .toArray(),
            Palette.GREY,
            3.5);
      }
      Interval mean = Interval.ofMean(values);
      chart
          .swarm(i, values, Palette.ofGroup(groups.indexOf(treatments.get(i).group())))
          .line(new double[] {i, i}, new double[] {mean.low(), mean.high()}, Palette.INK, 1.3);
      DoubleStream.of(mean.low(), mean.high()).filter(Double::isFinite).forEach(range);
    }
    return annotated(chart, variable, range);
  }

  /** Writes n, p and q above the range of a chart's values. */
  private Chart annotated(Chart chart, Variable variable, DoubleSummaryStatistics range) {
    Design design = experiment.design();
    List<Treatment> treatments = design.treatments();
    double bottom = range.getMin() > 0 && range.getMin() < range.getMax() / 2 ? 0 : range.getMin();
    double line =
        0.075 * (range.getMax() > bottom ? range.getMax() - bottom : Math.max(1, Math.abs(bottom)));
    if (isCrowded()) {
      experiment
          .contrasts(variable)
          .filter(Contrast::isDiscovery)
          .forEach(
              test -> chart.note(treatments.indexOf(test.treatment()), range.getMax() + line, "*"));
      return chart.up(bottom - line / 2, range.getMax() + 2 * line);
    }
    for (int i = 0; i < treatments.size(); i++) {
      chart.note(
          i,
          range.getMax() + 3.2 * line,
          "n = " + design.values(treatments.get(i), variable).length);
    }
    experiment
        .contrasts(variable)
        .filter(test -> !Double.isNaN(test.p()))
        .forEach(
            test ->
                chart
                    .note(
                        treatments.indexOf(test.treatment()),
                        range.getMax() + 2.2 * line,
                        stated("p", test.p()))
                    .note(
                        treatments.indexOf(test.treatment()),
                        range.getMax() + 1.2 * line,
                        stated("q", test.q())));
    return chart.up(bottom - line / 2, range.getMax() + 4 * line);
  }

  /** A p or q with its name. */
  public static String stated(String name, double p) {
    return name + (level(p).startsWith("<") ? " " : " = ") + level(p);
  }

  /** The table of its dots. */
  public CsvTable<?> table() {
    return new CsvTable<>(
            Report.tableOf(NAME),
            "A row for each dot of the figure of groups.",
            () -> variables.stream().flatMap(this::dots))
        .text("measure", "The name of a measure's column.", dot -> dot.variable().name())
        .text(
            "group",
            "The group, with its dose if it has one.",
            dot -> dot.replicate().treatment().label())
        .text(
            "unit",
            "The " + experiment.design().noun() + " that it is a part of.",
            dot -> dot.replicate().name())
        .text("worm", "The track, or other row.", dot -> dot.member().name())
        .number("value", "Its value.", dot -> dot.member().value(dot.variable()))
        .number(
            "unit_value",
            "The mean of its unit, in which a track weighs by its time.",
            dot -> dot.replicate().value(dot.variable()));
  }

  private Stream<Dot> dots(Variable variable) {
    return experiment.design().replicates().values().stream()
        .flatMap(List::stream)
        .flatMap(
            replicate ->
                replicate.members().stream()
                    .filter(member -> Double.isFinite(member.value(variable)))
                    .map(member -> new Dot(variable, replicate, member)));
  }
}
