package org.wormbench.commands.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.wormbench.report.CsvTable;
import org.wormbench.report.Report;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Palette;
import org.wormbench.statistics.Dendrogram;
import org.wormbench.statistics.experiment.Design;
import org.wormbench.statistics.experiment.Experiment;
import org.wormbench.statistics.experiment.Treatment;
import org.wormbench.statistics.experiment.Variable;

/**
 * The groups' means of every measure as standard scores, with like measures and like groups side by
 * side.
 */
public final class HeatMap {
  /** The name of its files. */
  public static final String NAME = "heat-map";

  private static final String TITLE = "Measures by group";
  private static final int MOST_MEASURES = 300;
  private static final int MOST_LABELLED = 70;

  /** The colours are full at this many standard deviations. */
  private static final int FULL = 2;

  private final List<Treatment> treatments;
  private final List<Variable> variables = new ArrayList<>();
  private final double[][] scores;
  private final String unit;

  private record Cell(Variable variable, Treatment treatment, double score) {}

  /** Scores the measures that vary, and that every treatment has. */
  public HeatMap(Experiment experiment) {
    Design design = experiment.design();
    treatments = design.treatments();
    unit = design.noun();
    List<double[]> rows = new ArrayList<>();
    for (Variable variable :
        treatments.size() < 2 ? List.<Variable>of() : experiment.strongest(MOST_MEASURES)) {
      List<double[]> samples =
          treatments.stream().map(treatment -> design.values(treatment, variable)).toList();
      double[] all = samples.stream().flatMapToDouble(Arrays::stream).toArray();
      double spread = Math.sqrt(StatUtils.variance(all));
      if (spread > 1e-9 * Math.abs(StatUtils.mean(all))
          && samples.stream().allMatch(sample -> sample.length > 0)) {
        variables.add(variable);
        rows.add(
            samples.stream()
                .mapToDouble(sample -> (StatUtils.mean(sample) - StatUtils.mean(all)) / spread)
                .toArray());
      }
    }
    scores = rows.toArray(double[][]::new);
  }

  /** Whether there is anything to cluster. */
  public boolean isEmpty() {
    return variables.size() < 2;
  }

  private Dendrogram treatmentTree() {
    return Dendrogram.of(MatrixUtils.createRealMatrix(scores).transpose().getData());
  }

  /** The figure. */
  public Figure figure() {
    if (isEmpty()) {
      return Figure.missing(NAME, TITLE, "This needs two groups that share two measures.");
    }
    Dendrogram rows = Dendrogram.of(scores);
    Dendrogram columns = treatmentTree();
    boolean labelled = variables.size() <= MOST_LABELLED;
    double rowHeight = labelled ? 17 : 3;
    double side = 0.3 * treatments.size();
    double top = 40 / rowHeight;
    Chart chart =
        new Chart("", "", "")
            .columns(columns.leaves().stream().map(i -> treatments.get(i).label()).toList())
            .rows(
                rows.leaves().stream().map(i -> labelled ? variables.get(i).label() : "").toList())
            .upright(treatments.size() > 4)
            .across(-0.5, treatments.size() - 0.5 + 1.05 * side)
            .up(-0.5 - 1.05 * top, variables.size() - 0.5);
    fill(chart, rows.leaves(), columns.leaves());
    branches(
        rows,
        0,
        (places, heights) ->
            chart.line(
                Arrays.stream(heights)
                    .map(height -> treatments.size() - 0.5 + side * height / rows.height())
                    .toArray(),
                places,
                Palette.INK,
                1));
    branches(
        columns,
        0,
        (places, heights) ->
            chart.line(
                places,
                Arrays.stream(heights)
                    .map(height -> -0.5 - top * height / columns.height())
                    .toArray(),
                Palette.INK,
                1));

    return new Figure(
        NAME,
        TITLE,
        "Each group's mean, in standard deviations of all "
            + unit
            + "s from their mean. Rows and columns are clustered by average linkage."
            + (labelled ? "" : " Its table names the rows."),
        List.of(chart),
        1,
        (int) (rowHeight * variables.size()) + (treatments.size() > 4 ? 260 : 130),
        Math.min(Figure.WIDTH, 480 + 110 * treatments.size()));
  }

  private void fill(Chart chart, List<Integer> rows, List<Integer> columns) {
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < columns.size(); column++) {
        // Each box reaches under the next, so that no seam shows.
        chart.box(
            column - 0.5,
            row - 0.5,
            column + 0.5,
            row + 0.6,
            Palette.bend(scores[rows.get(row)][columns.get(column)] / FULL));
      }
    }
    IntStream.rangeClosed(-FULL, FULL)
        .forEach(level -> chart.key("z = " + level, Palette.bend(level / (double) FULL)));
  }

  /** Draws a tree whose first leaf is at some place, and returns the place of its root. */
  private static double branches(Dendrogram tree, int first, BiConsumer<double[], double[]> line) {
    if (tree.branches().isEmpty()) {
      return first;
    }
    Dendrogram left = tree.branches().get(0);
    Dendrogram right = tree.branches().get(1);
    double from = branches(left, first, line);
    double to = branches(right, first + left.leaves().size(), line);
    line.accept(
        new double[] {from, from, to, to},
        new double[] {left.height(), tree.height(), tree.height(), right.height()});
    return (from + to) / 2;
  }

  /** The table of its cells, in its order. */
  public CsvTable<?> table() {
    List<Integer> columns = treatmentTree().leaves();
    return new CsvTable<>(
            Report.tableOf(NAME),
            "A row for each cell of the heat map, from the top left.",
            () ->
                Dendrogram.of(scores).leaves().stream()
                    .flatMap(
                        row ->
                            columns.stream()
                                .map(
                                    column ->
                                        new Cell(
                                            variables.get(row),
                                            treatments.get(column),
                                            scores[row][column]))))
        .text("measure", "The name of a measure's column.", cell -> cell.variable().name())
        .text("group", "The group, with its dose if it has one.", cell -> cell.treatment().label())
        .number("z", "Its mean as a standard score.", Cell::score);
  }
}
