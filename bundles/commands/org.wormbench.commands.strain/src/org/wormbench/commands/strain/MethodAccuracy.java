package org.wormbench.commands.strain;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.AlternativeHypothesis;
import org.apache.commons.math3.stat.inference.BinomialTest;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;
import org.wormbench.report.CsvTable;
import org.wormbench.report.HtmlTable;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.text.Words;
import org.wormbench.strain.learn.ClassifierKind;
import org.wormbench.strain.learn.StrainScores;
import org.wormbench.strain.maps.Embedding;

/**
 * One method's cross-validated accuracy.
 *
 * @param embedding nothing for the baseline
 * @param truths each recording's strain
 */
record MethodAccuracy(
    Optional<Embedding> embedding,
    ClassifierKind classifier,
    List<Prediction> verdicts,
    int[] truths) {
  static final String ACCURACY = "accuracy.csv";
  static final String CONFUSION = "confusion.csv";
  static final String FIGURE = "confusion";

  private static final int TOP = 5;
  private static final int MOST_IN_GRID = 12;

  /** The number of recordings whose true strain is among the top ranks. */
  int right(int first) {
    return (int)
        IntStream.range(0, truths.length)
            .filter(i -> StrainScores.ranking(verdicts.get(i).scores()).indexOf(truths[i]) < first)
            .count();
  }

  private ConfidenceInterval interval(int first) {
    return IntervalUtils.getWilsonScoreInterval(truths.length, right(first), 0.95);
  }

  /** The share of the commonest strain, which a guess would get right. */
  double chance() {
    return Collections.max(
            IntStream.of(truths)
                .boxed()
                .collect(Collectors.groupingBy(strain -> strain, Collectors.counting()))
                .values())
        / (double) truths.length;
  }

  /** The p-value of this accuracy against guessing. */
  double p() {
    return new BinomialTest()
        .binomialTest(truths.length, right(1), chance(), AlternativeHypothesis.GREATER_THAN);
  }

  private double logLoss() {
    return IntStream.range(0, truths.length)
        .mapToDouble(i -> -Math.log(verdicts.get(i).probability(truths[i])))
        .average()
        .orElseThrow();
  }

  String name() {
    return classifier.id() + embedding.map(own -> ", " + own.id()).orElse("");
  }

  String account(int first) {
    return Words.format(
        "%d of %d (%.0f%% to %.0f%%)",
        right(first),
        truths.length,
        100 * Math.max(0, interval(first).getLowerBound()),
        100 * interval(first).getUpperBound());
  }

  static CsvTable<MethodAccuracy> sheet(List<MethodAccuracy> all) {
    CsvTable<MethodAccuracy> sheet =
        new CsvTable<>(
                ACCURACY,
                "A row for each method, all on the same folds. The first is the one that the other tables are of.",
                all::stream)
            .text(
                "classifier",
                "The ensemble, the network or the baseline.",
                trial -> trial.classifier.id())
            .text(
                "embedding",
                "What the network saw.",
                trial -> trial.embedding.map(Embedding::id).orElse(""))
            .number("recordings", 0, "How many were tried.", trial -> trial.truths.length)
            .number("right", 0, "How many got their own strain.", trial -> trial.right(1));
    for (int first : List.of(1, TOP)) {
      sheet
          .number(
              "top" + first,
              4,
              "The share whose strain was " + (first == 1 ? "first." : "among the first five."),
              trial -> trial.right(first) / (double) trial.truths.length)
          .number(
              "top" + first + "_low",
              4,
              "The lower end of its 95% Wilson interval.",
              trial -> trial.interval(first).getLowerBound())
          .number(
              "top" + first + "_high",
              4,
              "The upper end.",
              trial -> trial.interval(first).getUpperBound());
    }
    return sheet
        .number(
            "log_loss",
            4,
            "The mean of -ln of the true strain's probability. Less is better.",
            MethodAccuracy::logLoss)
        .number("chance", 4, "The share of the commonest strain.", MethodAccuracy::chance)
        .number("p", "The binomial chance that guessing gets as many right.", MethodAccuracy::p);
  }

  static HtmlTable grid(List<MethodAccuracy> all, int strains) {
    return new HtmlTable(
        "Accuracy",
        "On recordings that were left out of training, with 95% intervals."
            + (strains > TOP
                ? ""
                : " With five strains or fewer, the true one is always among the first five."),
        "Method",
        List.of("Top-1", "Top-5", "Log loss", "p against guessing"),
        all.stream().map(MethodAccuracy::row).toList());
  }

  private static HtmlTable.Row row(MethodAccuracy trial) {
    return new HtmlTable.Row(
        trial.name(),
        List.of(
            trial.account(1),
            trial.account(TOP),
            HtmlTable.number(trial.logLoss()),
            trial.p() < 0.001 ? "< 0.001" : HtmlTable.number(trial.p())));
  }

  private int[][] confusion(int strains) {
    int[][] counts = new int[strains][strains];
    IntStream.range(0, truths.length).forEach(i -> counts[truths[i]][verdicts.get(i).strain(0)]++);
    return counts;
  }

  CsvTable<Integer> confusionTable(List<String> strains) {
    int count = strains.size();
    int[][] counts = confusion(count);
    return new CsvTable<>(
            CONFUSION,
            "A row for each pair of strains.",
            () -> IntStream.range(0, count * count).boxed())
        .text("listed_strain", "The strain that recordings are of.", i -> strains.get(i / count))
        .text("strain", "The strain that they were taken for.", i -> strains.get(i % count))
        .number("recordings", 0, "How many.", i -> counts[i / count][i % count]);
  }

  HtmlTable confusionGrid(List<String> strains) {
    int[][] counts = confusion(strains.size());
    return new HtmlTable(
        "Confusion matrix",
        "The number of recordings of each strain that were taken for each.",
        "Listed as",
        strains,
        IntStream.range(0, strains.size() > MOST_IN_GRID ? 0 : strains.size())
            .mapToObj(
                i ->
                    new HtmlTable.Row(
                        strains.get(i),
                        IntStream.of(counts[i]).mapToObj(Integer::toString).toList()))
            .toList());
  }

  Figure figure(List<String> strains) {
    int[][] counts = confusion(strains.size());
    Chart chart = new Chart("", "Taken for", "Listed as").columns(strains).rows(strains);
    for (int truth = 0; truth < counts.length; truth++) {
      int total = IntStream.of(counts[truth]).sum();
      for (int taken = 0; taken < counts.length; taken++) {
        chart.box(
            taken - 0.48,
            truth - 0.47,
            taken + 0.48,
            truth + 0.47,
            Palette.heat(counts[truth][taken] / (double) total));
      }
    }
    return Figure.of(
        FIGURE,
        "Confusion",
        "The darker a cell, the more of its row's recordings were taken for its column's strain.",
        List.of(chart));
  }
}
