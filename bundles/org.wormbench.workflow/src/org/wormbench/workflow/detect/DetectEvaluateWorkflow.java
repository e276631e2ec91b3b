package org.wormbench.workflow.detect;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.detection.Detector;
import org.wormbench.detection.Evaluation;
import org.wormbench.imaging.boxes.Mark;
import org.wormbench.io.boxes.BoxSet;
import org.wormbench.io.boxes.Marked;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.files.Destination;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.files.ResultFolder;
import org.wormbench.workflow.files.RunRecord;
import org.wormbench.workflow.report.Fact;
import org.wormbench.workflow.report.Grid;
import org.wormbench.workflow.report.Report;
import org.wormbench.workflow.settings.Setting;

/** Compares a detector with boxes that people drew. */
public record DetectEvaluateWorkflow(Services services)
    implements Workflow<DetectEvaluateWorkflow.Choices> {

  /** What a user can set. */
  public record Choices(
      @Setting(
              label = "Marked images",
              placeholder = "DATA",
              help = Marks.HELP + " The model should not have been trained on them.")
          Path data,
      Destination destination,
      Detecting detecting,
      @Setting(
              flag = "--iou",
              label = "Least IoU",
              placeholder = "X",
              min = 0.01,
              max = 1,
              help =
                  "How much a box must overlap a true one to be right. By default 0.5, and 0.3 for eggs, as in Bates et al. 2022.")
          Optional<Double> leastIou) {}

  @Override
  public String name() {
    return "detect evaluate";
  }

  @Override
  public String help() {
    return "Gives a detector's precision, recall and average precision on marked images, and shows its mistakes.";
  }

  @Override
  public Class<Choices> settings() {
    return Choices.class;
  }

  @Override
  public Outcome run(Choices settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    try (ResultFolder folder = settings.destination().claim(name(), Scorecard.FILES);
        Detector detector = settings.detecting().open(services);
        Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), progress)) {
      BoxSet set = Marks.open(settings.data(), progress);
      List<Marked> images = set.marked();
      double scale =
          settings.detecting().scale(detector, images, image -> Optional.of(Marks.read(image)));
      progress.begin("Detecting", images.size());
      List<List<Mark>> found =
          workers.map(
              images.size(),
              i -> {
                progress.advance(1);
                return detector.detect(Marks.read(images.get(i)), scale);
              });
      Scorecard card =
          new Scorecard(
              images,
              found,
              Evaluation.all(
                  images.stream().map(Marked::marks).toList(), found, settings.leastIou()),
              settings.detecting().leastScore());
      Report report =
          new Report("Evaluation", Input.nameOf(settings.data()), settings)
              .setting(new Fact("Scale used", Grid.number(scale)))
              .warnings(set.warnings())
              .warnings(
                  card.classes().stream()
                      .map(Evaluation::label)
                      .filter(label -> !detector.knows(label))
                      .map(
                          label ->
                              "The model has no class '" + label + "', so all of those are missed.")
                      .toList());
      return card.fill(report)
          .publish(folder, RunRecord.begin(name(), started, settings), card.summary(), progress);
    }
  }
}
