package org.wormbench.commands.assay;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.wormbench.report.HtmlTable;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Palette;

/**
 * One measure of every animal over time, as a heat map and as each group's mean.
 *
 * @param points for each animal
 */
record TimeCourse(AssayRun assay, String timeLabel, String label, List<List<Point>> points) {
  private static final int MAX_BINS = 48;
  private static final int ROW_HEIGHT = 16;
  private static final int MAX_HEIGHT = 900;

  record Point(double time, double value) {}

  /** Even bins of time. Where there are few different times, each is the middle of one. */
  private record Bins(double start, double width, int count) {
    double middle(int bin) {
      return start + (bin + 0.5) * width;
    }

    double[] means(List<Point> some) {
      Map<Integer, Double> means =
          some.stream()
              .filter(point -> Double.isFinite(point.value()))
              .collect(
                  Collectors.groupingBy(
                      point -> Math.min(count - 1, (int) ((point.time() - start) / width)),
                      Collectors.averagingDouble(Point::value)));
      return IntStream.range(0, count)
          .mapToDouble(bin -> means.getOrDefault(bin, Double.NaN))
          .toArray();
    }
  }

  /** The measure that is each animal's mean. */
  static AssayRun.Measure mean(
      String column, String label, String meaning, List<List<Point>> points) {
    return new AssayRun.Measure(
        column,
        label,
        meaning,
        i ->
            points.get(i).stream()
                .mapToDouble(Point::value)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
  }

  private Bins bins() {
    double[] times =
        points.stream()
            .flatMap(List::stream)
            .mapToDouble(Point::time)
            .distinct()
            .sorted()
            .toArray();
    double span = times[times.length - 1] - times[0];
    double least =
        IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]).min().orElse(1);
    double width = Math.max(least, span / (MAX_BINS - 1));
    return new Bins(times[0] - width / 2, width, (int) Math.round(span / width) + 1);
  }

  Figure figure(String name, String title) {
    if (points.stream().flatMap(List::stream).noneMatch(point -> Double.isFinite(point.value()))) {
      return Figure.missing(name, title, "No animal has a value.");
    }
    Bins bins = bins();
    List<double[]> rows = points.stream().map(bins::means).toList();
    return new Figure(
        name,
        title,
        "Left, a row for each animal; grey has no value. Right, the mean of each group's animals, with its standard error.",
        List.of(heatMap(bins, rows), means(bins, rows)),
        2,
        Math.max(300, Math.min(MAX_HEIGHT, 100 + ROW_HEIGHT * rows.size())));
  }

  private Chart heatMap(Bins bins, List<double[]> rows) {
    List<Integer> order =
        IntStream.range(0, rows.size())
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    i -> assay.groups().indexOf(assay.animals().get(i).group())))
            .toList();
    double most =
        rows.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .reduce(Double.MIN_NORMAL, Math::max);
    Chart chart =
        new Chart("", timeLabel, "")
            .rows(
                order.stream()
                    .map(assay.animals()::get)
                    .map(animal -> (animal.group() + " " + animal.name()).strip())
                    .toList())
            .across(bins.start(), bins.start() + bins.count() * bins.width());
    DoubleStream.of(0, 0.5, 1)
        .forEach(
            share ->
                chart.key(
                    HtmlTable.number(Math.rint(1e9 * share * most) / 1e9), Palette.heat(share)));
    for (int i = 0; i < rows.size() * bins.count(); i++) {
      int row = i / bins.count();
      double value = rows.get(order.get(row))[i % bins.count()];
      double left = bins.start() + i % bins.count() * bins.width();
      chart.box(
          left,
          row - 0.47,
          left + 1.02 * bins.width(),
          row + 0.47,
          Double.isNaN(value) ? Palette.GREY : Palette.heat(value / most));
    }
    return chart;
  }

  private Chart means(Bins bins, List<double[]> rows) {
    Chart chart = assay.chart(timeLabel, label);
    for (String group : assay.groups()) {
      List<SummaryStatistics> columns =
          Stream.generate(SummaryStatistics::new).limit(bins.count()).toList();
      IntStream.range(0, rows.size())
          .filter(i -> assay.animals().get(i).group().equals(group))
          .mapToObj(rows::get)
          .forEach(
              row ->
                  IntStream.range(0, row.length)
                      .filter(bin -> Double.isFinite(row[bin]))
                      .forEach(bin -> columns.get(bin).addValue(row[bin])));
      int[] filled =
          IntStream.range(0, bins.count()).filter(bin -> columns.get(bin).getN() > 0).toArray();
      double[] times = IntStream.of(filled).mapToDouble(bins::middle).toArray();
      double[] means =
          IntStream.of(filled).mapToDouble(bin -> columns.get(bin).getMean()).toArray();
      chart
          .line(times, means, assay.colour(group), 2)
          .dots(times, means, assay.colour(group), 5)
          .line(
              DoubleStream.of(times).flatMap(time -> DoubleStream.of(time, time, time)).toArray(),
              IntStream.of(filled)
                  .mapToObj(columns::get)
                  .flatMapToDouble(TimeCourse::errorBar)
                  .toArray(),
              assay.colour(group),
              1);
    }
    return chart;
  }

  private static DoubleStream errorBar(SummaryStatistics own) {
    return DoubleStream.of(-1, 1, Double.NaN)
        .map(way -> own.getMean() + way * own.getStandardDeviation() / Math.sqrt(own.getN()));
  }
}
