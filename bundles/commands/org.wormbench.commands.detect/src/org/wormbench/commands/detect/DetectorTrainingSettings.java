package org.wormbench.commands.detect;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Setting;
import org.wormbench.api.network.Engine;
import org.wormbench.commands.training.EngineSetting;
import org.wormbench.commands.training.LossPoint;
import org.wormbench.commands.training.ModelLocation;
import org.wormbench.detection.ClassEvaluation;
import org.wormbench.detection.Detector;
import org.wormbench.detection.DetectorModel;
import org.wormbench.detection.learn.DetectorLearner;
import org.wormbench.detection.learn.TrainingSet;
import org.wormbench.network.Checkpoint;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.TrainingLoop;
import org.wormbench.network.TrainingSchedule;
import org.wormbench.report.Fact;
import org.wormbench.report.HtmlTable;
import org.wormbench.report.Report;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.text.Words;

/** Settings shared by {@code detect train} and {@code detect pretrain}. */
public record DetectorTrainingSettings(
    @Setting(
            flag = "--out",
            label = "New model",
            placeholder = "MODEL",
            help =
                "The file for the model. Its report is written beside it. In a folder that exists, it is detector.safetensors.")
        Path out,
    @Setting(
            flag = "--seed",
            label = "Seed",
            byDefault = "1",
            help = "The seed of the crops that it is trained on.")
        int seed,
    @Setting(flag = "--overwrite", label = "Overwrite", help = "Replace a model of that name.")
        boolean overwrite,
    EngineSetting engine) {
  private static final int ROUNDS = 30;
  private static final int LEAST_ROUND = 600;
  private static final double COOL_DOWN = 0.7;

  /** The model's file. */
  Path file() {
    return DetectorSettings.fileOf(out);
  }

  /** Where the report of a model is. */
  public static Path reportOf(Path model) {
    return ModelLocation.of(model, DetectorSettings.FILE).report();
  }

  /** Refuses, before any work is done, a place that is taken or cannot be written to. */
  void requireRoom() throws IOException {
    ModelLocation.of(out, DetectorSettings.FILE).requireRoom(overwrite);
  }

  TrainingSchedule schedule(long samples, Optional<Double> minutes, double rate) {
    return new TrainingSchedule(
        samples,
        minutes,
        Math.max(LEAST_ROUND, samples / ROUNDS),
        DetectorLearner.BATCH_SIZE,
        rate,
        COOL_DOWN,
        seed);
  }

  /**
   * Trains a model in place. It is saved after each round, so a training that is stopped leaves
   * one.
   */
  List<String> train(
      DetectorModel model,
      TrainingSet trainingSet,
      TrainingSchedule schedule,
      Report report,
      Progress progress) {
    EngineChoice choice = engine.choose(Engine.Use.TRAINING);
    progress.note(choice.account());
    TrainingLoop.Stage end;
    List<ClassEvaluation> counted;
    try (DetectorLearner learner =
        new DetectorLearner(model, trainingSet, schedule, choice, progress)) {
      end =
          new TrainingLoop(schedule, progress)
              .run(
                  learner,
                  TrainingLoop.Stage.START,
                  stage -> {
                    AtomicFile.write(file(), model::write);
                    LossPoint.tell(progress, stage.curve());
                  });
      counted = learner.heldBack().stream().map(own -> own.above(Detector.USUAL_SCORE)).toList();
    }
    double precision = 1 - end.curve().get(end.curve().size() - 1).validationLoss();
    boolean checked = trainingSet.checkCount() > 0;
    Fact precisionFact =
        new Fact(
            "average precision, on "
                + Words.count(trainingSet.checkCount(), "image")
                + " held back",
            checked ? HtmlTable.number(precision) : "–");
    report
        .headlines(
            List.of(
                new Fact("crops trained on", Words.format("%,d", end.samples())), precisionFact))
        .headlines(counted.stream().map(DetectorTrainingSettings::countFact).toList())
        .setting(new Fact("Classes", String.join("; ", model.classes())))
        .setting(
            new Fact(
                "Working pixels for each of an image's",
                model.scale().map(HtmlTable::number).orElse("chosen for each input")))
        .setting(
            new Fact(
                "Anchors, in working pixels",
                model.anchors().stream()
                    .map(anchor -> Words.format("%.0f × %.0f", anchor.width(), anchor.height()))
                    .collect(Collectors.joining(", "))))
        .draw(() -> List.of(curves(end.curve(), checked)));
    AtomicFile.write(reportOf(out), report::write);
    return List.of(
        Words.format("Trained on %,d crops.", end.samples())
            + (checked
                ? Words.format(
                    " Average precision on %s held back: %.3f.",
                    Words.count(trainingSet.checkCount(), "image"), precision)
                : "")
            + counted.stream()
                .map(DetectorTrainingSettings::countSentence)
                .collect(Collectors.joining()),
        "Model: " + file(),
        "Report: " + reportOf(out));
  }

  private static Figure curves(List<Checkpoint.Round> curve, boolean checked) {
    double[] crops = curve.stream().mapToDouble(Checkpoint.Round::samples).toArray();
    BiFunction<String, ToDoubleFunction<Checkpoint.Round>, Chart> chart =
        (label, value) -> {
          double[] values = curve.stream().mapToDouble(value).toArray();
          return new Chart("", "Crops", label)
              .fromZero()
              .line(crops, values, Palette.BLUE, 2)
              .dots(crops, values, Palette.BLUE, 6);
        };
    return Figure.of(
        "training",
        "Training",
        "The model that is kept is the last. If the precision still rises at the end, train for longer. If it falls, mark more images.",
        Stream.of(
                chart.apply("Training loss", Checkpoint.Round::trainingLoss),
                chart.apply("Average precision, held back", round -> 1 - round.validationLoss()))
            .limit(checked ? 2 : 1)
            .toList());
  }

  private static Fact countFact(ClassEvaluation own) {
    return new Fact(
        "error of the count of " + own.label() + ", held back",
        Words.format("%+.0f%%", 100 * own.countError()));
  }

  private static String countSentence(ClassEvaluation own) {
    return Words.format(
        " Counted %,d of class %s for your %,d (%+.0f%%).",
        own.trials().size(), own.label(), own.truths().size(), 100 * own.countError());
  }
}
