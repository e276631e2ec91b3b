package org.wormbench.commands.compare;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.wormbench.io.Condition;
import org.wormbench.report.CsvTable;
import org.wormbench.statistics.Interval;
import org.wormbench.statistics.experiment.Contrast;
import org.wormbench.statistics.experiment.Design;
import org.wormbench.statistics.experiment.Experiment;
import org.wormbench.statistics.experiment.Treatment;
import org.wormbench.statistics.experiment.Variable;

/** The tables of an experiment's statistics. */
public final class ComparisonTables {
  static final String CONTRASTS = "comparisons.csv";
  static final String GROUPS = "groups.csv";
  static final String OMNIBUS = "omnibus.csv";
  static final String CURVES = "doses.csv";
  private static final String MEASURE = "The name of a measure's column.";

  private record Cell(Variable variable, Treatment treatment, double[] values, Interval mean) {}

  private ComparisonTables() {}

  /** A table of each treatment against its control. */
  static CsvTable<Contrast> contrasts(Experiment experiment) {
    String unit = experiment.design().noun();
    ToLongBiFunction<Contrast, Treatment> rows =
        (test, side) -> members(experiment, side, test.variable());
    CsvTable<Contrast> table =
        new CsvTable<>(
                CONTRASTS,
                "A row for each measure and group, against the control. Each "
                    + unit
                    + " is one value.",
                experiment.contrasts()::stream)
            .text("measure", MEASURE, test -> test.variable().name())
            .text(
                "group",
                "The group, with its dose if it has one.",
                test -> test.treatment().label())
            .text("control", "What it is tested against.", test -> test.control().label())
            .number(
                "worms",
                0,
                "The group's tracks, or other rows, that have this measure.",
                test -> rows.applyAsLong(test, test.treatment()))
            .number(
                "control_worms",
                0,
                "The control's.",
                test -> rows.applyAsLong(test, test.control()))
            .number(
                "mean",
                "The mean of the group's units.",
                test -> StatUtils.mean(test.samples().own()))
            .number(
                "control_mean",
                "That of the control's.",
                test -> StatUtils.mean(test.samples().control()));
    return withEffects(
        withTests(
            interval(table, "difference", "The first less the second.", Contrast::difference),
            experiment));
  }

  private static CsvTable<Contrast> withTests(CsvTable<Contrast> table, Experiment experiment) {
    String unit = experiment.design().noun();
    return table
        .number(
            "p",
            "By "
                + experiment.test().title()
                + ", two-sided; empty if a group has one unit, or nothing varies.",
            Contrast::p)
        .number(
            "p_holm",
            "The same, corrected by Holm's method for all rows of this table.",
            Contrast::holm)
        .number("q", "The same, corrected by " + experiment.correction().title() + ".", Contrast::q)
        .text(
            "discovery",
            "yes if q is under 0.05, and else no; empty without a test.",
            test -> Double.isNaN(test.q()) ? "" : test.isDiscovery() ? "yes" : "no")
        .text("unit", "What one value is: worm, well, recording, plate or day.", test -> unit)
        .number(
            "n",
            0,
            "The group's units that have this measure.",
            test -> test.samples().own().length)
        .number("control_n", 0, "The control's.", test -> test.samples().control().length);
  }

  private static CsvTable<Contrast> withEffects(CsvTable<Contrast> table) {
    table.number(
        "cohens_d",
        "The difference in pooled standard deviations.",
        test -> test.samples().cohensD());
    interval(
        table,
        "hedges_g",
        "The same without the bias of small samples.",
        test -> test.samples().hedgesG());
    return interval(
        table,
        "cliffs_delta",
        "How much more often a unit of the group lies above one of the control than below.",
        test -> test.samples().cliffsDelta());
  }

  /** Adds the three columns of an estimate. */
  public static <R> CsvTable<R> interval(
      CsvTable<R> table, String name, String meaning, Function<R, Interval> estimate) {
    return table
        .number(name, meaning, row -> estimate.apply(row).value())
        .number(
            name + "_low", "The lower end of its 95% interval.", row -> estimate.apply(row).low())
        .number(name + "_high", "The upper end.", row -> estimate.apply(row).high());
  }

  /** Adds the columns of a row's plate, day and dose, by which {@code compare} reads them back. */
  public static <R> CsvTable<R> conditions(CsvTable<R> table, Function<R, Condition> condition) {
    return table
        .text("plate", "Its plate, if one was given.", row -> condition.apply(row).plate())
        .text("day", "Its day, likewise.", row -> condition.apply(row).day())
        .text("dose", "Its dose, likewise.", row -> condition.apply(row).dose());
  }

  static long members(Experiment experiment, Treatment treatment, Variable variable) {
    return experiment
        .design()
        .members(treatment)
        .filter(member -> Double.isFinite(member.value(variable)))
        .count();
  }

  static CsvTable<?> groups(Experiment experiment) {
    Design design = experiment.design();
    CsvTable<Cell> table =
        new CsvTable<>(
                GROUPS,
                "A row for each measure and group.",
                () ->
                    experiment.variables().stream()
                        .flatMap(
                            variable ->
                                design.treatments().stream()
                                    .map(
                                        treatment ->
                                            cell(
                                                variable,
                                                treatment,
                                                design.values(treatment, variable))))
                        .filter(cell -> cell.values().length > 0))
            .text("measure", MEASURE, cell -> cell.variable().name())
            .text("group", "The group.", cell -> cell.treatment().group())
            .text("dose", "Its dose, if it has one.", cell -> cell.treatment().dose())
            .number("n", 0, "Its units that have this measure.", cell -> cell.values().length)
            .number(
                "worms",
                0,
                "The tracks, or other rows, in those.",
                cell -> members(experiment, cell.treatment(), cell.variable()));
    return interval(
            table,
            "mean",
            "The mean of its units. That of 'paralysed' is the share paralysed.",
            Cell::mean)
        .number(
            "sd",
            "Their standard deviation.",
            cell ->
                cell.values().length < 2
                    ? Double.NaN
                    : Math.sqrt(StatUtils.variance(cell.values())))
        .number("median", "Their median.", cell -> StatUtils.percentile(cell.values(), 50));
  }

  private static Cell cell(Variable variable, Treatment treatment, double[] values) {
    return new Cell(variable, treatment, values, Interval.ofMean(values));
  }

  static CsvTable<?> omnibus(List<Experiment.Omnibus> tests) {
    return new CsvTable<>(
            OMNIBUS, "A row for each measure, across three groups or more.", tests::stream)
        .text("measure", MEASURE, each -> each.variable().name())
        .number("groups", 0, "How many have two units or more.", Experiment.Omnibus::treatments)
        .number("p_anova", "By a one-way analysis of variance.", each -> each.test().anovaP())
        .number(
            "p_kruskal_wallis", "By the Kruskal-Wallis test.", each -> each.test().kruskalWallisP())
        .number(
            "q",
            "The second of those with --test rank, and else the first, corrected for all rows of this table.",
            Experiment.Omnibus::q)
        .number(
            "eta_squared",
            "The share of the variance that lies between the groups.",
            each -> each.test().etaSquared());
  }

  static CsvTable<?> curves(List<Experiment.Curve> curves) {
    CsvTable<Experiment.Curve> table =
        new CsvTable<>(
                CURVES,
                "A row for each measure and group: its logistic curve against the dose.",
                curves::stream)
            .text("measure", MEASURE, curve -> curve.variable().name())
            .text("group", "The group.", Experiment.Curve::group)
            .number("n", 0, "The units that it is fitted to.", curve -> curve.doses().length);
    return interval(
            table,
            "ec50",
            "The dose of half the effect, in the doses' own unit.",
            curve -> curve.fit().ec50())
        .number("hill_slope", "How steep it is.", curve -> curve.fit().hillSlope())
        .number("undosed", "Its value at no dose.", curve -> curve.fit().start())
        .number("saturated", "Its value at a saturating dose.", curve -> curve.fit().end())
        .text(
            "reason", "Why there is no curve, if there is none.", curve -> curve.fit().objection());
  }
}
