package org.wormbench.commands.detect;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.detection.ClassEvaluation;
import org.wormbench.io.boxes.BoxedImage;
import org.wormbench.report.CsvTable;
import org.wormbench.report.Fact;
import org.wormbench.report.HtmlTable;
import org.wormbench.report.Report;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.Sorted;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * An evaluation as tables, curves and pictures.
 *
 * @param found every detection in each image, whatever its score
 */
record EvaluationReport(
    List<BoxedImage> images,
    List<List<ObjectBox>> found,
    List<ClassEvaluation> classes,
    double leastScore) {
  private static final String METRICS = "metrics.csv";
  private static final String CURVE = "curve.csv";
  private static final String MISTAKES = "mistakes.csv";
  private static final String FIGURE = "precision-recall";
  private static final int SHOWN = 24;

  static final List<String> FILES =
      Report.names(List.of(METRICS, CURVE, MISTAKES), List.of(FIGURE));

  private record Point(String label, double score, double precision, double recall) {}

  String summary() {
    return classes.stream()
        .map(
            own ->
                Words.format(
                    "%s: AP %.3f at IoU %s; from a score of %s, precision %s and recall %s.",
                    own.label(),
                    own.averagePrecision(),
                    Words.number(own.leastIou()),
                    Words.number(leastScore),
                    HtmlTable.number(kept(own).precision()),
                    HtmlTable.number(kept(own).recall())))
        .collect(Collectors.joining(" "));
  }

  private ClassEvaluation kept(ClassEvaluation own) {
    return own.above(leastScore);
  }

  /** The false detections, highest score first. */
  private List<ClassEvaluation.Trial> wrong(
      Function<ClassEvaluation, List<ClassEvaluation.Trial>> which) {
    return classes.stream()
        .flatMap(own -> which.apply(kept(own)).stream())
        .filter(trial -> !trial.matched())
        .sorted(Comparator.comparingDouble(trial -> -trial.mark().score()))
        .toList();
  }

  Report fill(Report report) {
    List<ClassEvaluation.Trial> misses = wrong(ClassEvaluation::truths);
    List<ClassEvaluation.Trial> alarms = wrong(ClassEvaluation::trials);
    List<String> headings =
        List.of(
            "Least IoU", "True boxes", "Detections", "Precision", "Recall", "Average precision");
    return report
        .following("The measures are those of Bates et al. 2022.")
        .headlines(
            classes.stream()
                .map(
                    own ->
                        new Fact(
                            "average precision for " + own.label(),
                            Words.format("%.3f", own.averagePrecision())))
                .toList())
        .headlines(
            List.of(
                new Fact("missed", Words.format("%,d", misses.size())),
                new Fact("found falsely", Words.format("%,d", alarms.size()))))
        .draw(() -> List.of(curves()))
        .grids(
            List.of(
                new HtmlTable(
                    "From a score of " + Words.number(leastScore),
                    "The average precision here counts only those detections, as the paper's does. That at the top counts all.",
                    "Class",
                    headings,
                    classes.stream().map(this::kept).map(EvaluationReport::row).toList())))
        .gallery("Misses", about(misses), false, pictures(Sorted.spread(misses, SHOWN)))
        .gallery(
            "False alarms", about(alarms), false, pictures(alarms.stream().limit(SHOWN).toList()))
        .sheets(List.of(metrics(), curve(), mistakes(misses, alarms)));
  }

  private static HtmlTable.Row row(ClassEvaluation own) {
    return new HtmlTable.Row(
        own.label(),
        List.of(
            HtmlTable.number(own.leastIou()),
            Words.format("%,d", own.truths().size()),
            Words.format("%,d", own.trials().size()),
            HtmlTable.number(own.precision()),
            HtmlTable.number(own.recall()),
            HtmlTable.number(own.averagePrecision())));
  }

  private static String about(List<ClassEvaluation.Trial> trials) {
    return trials.isEmpty()
        ? "There were none."
        : "Up to "
            + SHOWN
            + ", each in the middle of its picture. Green boxes are true, and orange ones were found. Check that the green ones are right.";
  }

  private List<Report.Picture> pictures(List<ClassEvaluation.Trial> trials) {
    return trials.stream().map(this::picture).toList();
  }

  private Report.Picture picture(ClassEvaluation.Trial trial) {
    BoxedImage image = images.get(trial.image());
    return new Report.Picture(
        BoxPictures.close(
            LabelledSets.read(image),
            trial.mark().bounds(),
            image.marks(),
            found.get(trial.image()).stream().filter(mark -> mark.score() >= leastScore).toList()),
        Words.format(
            "%s, %s, score %.2f", image.name(), trial.mark().label(), trial.mark().score()));
  }

  private Figure curves() {
    Chart trade = new Chart("", "Recall", "Precision").across(0, 1).fromZero();
    Chart byScore =
        new Chart("", "Least score", "Precision (thick) and recall")
            .across(0, 1)
            .fromZero()
            .rule(leastScore);
    for (ClassEvaluation own : classes) {
      int rgb = Palette.ofClass(own.label());
      double[] scores = own.trials().stream().mapToDouble(trial -> trial.mark().score()).toArray();
      trade.line(own.recalls(), own.precisions(), rgb, 2).key(own.label(), rgb);
      byScore
          .line(scores, own.precisions(), rgb, 3)
          .line(scores, own.recalls(), rgb, 1.2)
          .key(own.label(), rgb);
    }
    return Figure.of(
        FIGURE,
        "Precision and recall",
        "For counting, choose the least score at which the two meet.",
        List.of(trade, byScore));
  }

  private CsvTable<ClassEvaluation> metrics() {
    return new CsvTable<>(METRICS, "A row for each class.", classes::stream)
        .text("class", "Its name.", ClassEvaluation::label)
        .number("iou", 3, "The overlap from which a detection is right.", ClassEvaluation::leastIou)
        .number(
            "ap",
            4,
            "The area under the interpolated curve of precision over recall, from every detection.",
            ClassEvaluation::averagePrecision)
        .number("min_score", 4, "The least score for the columns that follow.", own -> leastScore)
        .number(
            "ap_at_min_score",
            4,
            "The same area, from those detections alone.",
            own -> kept(own).averagePrecision())
        .number(
            "precision",
            4,
            "The share of the detections that are right.",
            own -> kept(own).precision())
        .number(
            "recall", 4, "The share of the true boxes that were found.", own -> kept(own).recall())
        .number("true_boxes", 0, "Their number.", own -> own.truths().size())
        .number("detections", 0, "Theirs.", own -> kept(own).trials().size())
        .number(
            "count_error",
            4,
            "The detections over the true boxes, less 1.",
            own -> kept(own).countError());
  }

  private CsvTable<?> curve() {

    return new CsvTable<>(
            CURVE,
            "A row for each detection, the surest first.",
            () -> classes.stream().flatMap(EvaluationReport::curvePoints))
        .text("class", "Its class.", Point::label)
        .number("score", 4, "Its score.", Point::score)
        .number("precision", 4, "That of it and all before it.", Point::precision)
        .number("recall", 4, "Likewise.", Point::recall);
  }

  private static Stream<Point> curvePoints(ClassEvaluation own) {
    double[] precisions = own.precisions();
    double[] recalls = own.recalls();
    return IntStream.range(0, recalls.length)
        .mapToObj(
            i ->
                new Point(
                    own.label(), own.trials().get(i).mark().score(), precisions[i], recalls[i]));
  }

  private CsvTable<?> mistakes(
      List<ClassEvaluation.Trial> misses, List<ClassEvaluation.Trial> alarms) {
    record Mistake(String kind, ClassEvaluation.Trial trial) {}
    return Detections.withBox(
        new CsvTable<>(
                MISTAKES,
                "A row for each miss and each false alarm. A miss has the score of a weaker detection of it, or 0.",
                () ->
                    Stream.concat(
                        misses.stream().map(trial -> new Mistake("miss", trial)),
                        alarms.stream().map(trial -> new Mistake("false_alarm", trial))))
            .text("kind", "miss or false_alarm.", Mistake::kind)
            .text(
                "image", "The file's name.", mistake -> images.get(mistake.trial().image()).name()),
        mistake -> mistake.trial().mark());
  }
}
