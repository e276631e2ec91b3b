package org.wormbench.commands.detect;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.detection.ClassEvaluation;
import org.wormbench.detection.Detector;
import org.wormbench.detection.ScalePlan;
import org.wormbench.io.boxes.BoxSet;
import org.wormbench.io.boxes.BoxedImage;
import org.wormbench.report.Fact;
import org.wormbench.report.HtmlTable;
import org.wormbench.report.Report;
import org.wormbench.runtime.files.OutputSettings;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.signal.geometry.ObjectBox;

/** Compares a detector with boxes that people drew. */
@Component(service = Command.class)
public final class DetectEvaluateCommand extends Command<DetectEvaluateCommand.Options> {

  /** The command's settings. */
  public record Options(
      @Setting(
              label = "Marked images",
              placeholder = "DATA",
              help = LabelledSets.HELP + " The model should not have been trained on them.")
          Path data,
      OutputSettings destination,
      DetectorSettings detectorSettings,
      @Setting(
              flag = "--iou",
              label = "Least IoU",
              placeholder = "X",
              min = 0.01,
              max = 1,
              help =
                  "How much a box must overlap a true one to be right. By default 0.5, and 0.3 for eggs, as in Bates et al. 2022.")
          Optional<Double> leastIou) {}

  /** Declares the command. */
  public DetectEvaluateCommand() {
    super(
        "detect evaluate",
        90,
        Options.class,
        "Gives a detector's precision, recall and average precision on marked images, and shows its mistakes.");
  }

  @Override
  public Outcome run(Options settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    try (ResultFolder folder = settings.destination().claim(id(), EvaluationReport.FILES);
        Detector detector = settings.detectorSettings().open();
        Workers workers = new Workers(progress)) {
      BoxSet set = LabelledSets.open(settings.data(), progress);
      List<BoxedImage> images = set.marked();
      ScalePlan plan =
          settings
              .detectorSettings()
              .survey(
                  detector,
                  images,
                  image -> Optional.of(LabelledSets.read(image)),
                  Optional.empty(),
                  progress)
              .plan();
      progress.begin("Detecting", images.size());
      List<List<ObjectBox>> found =
          workers.map(
              images.size(),
              i -> {
                progress.advance(1);
                return detector.detect(LabelledSets.read(images.get(i)), plan);
              });
      EvaluationReport card =
          new EvaluationReport(
              images,
              found,
              ClassEvaluation.all(
                  images.stream().map(BoxedImage::marks).toList(), found, settings.leastIou()),
              settings.detectorSettings().leastScore());
      Report report =
          new Report("Evaluation", UserPaths.nameOf(settings.data()), settings)
              .setting(new Fact("Scale used", HtmlTable.number(plan.scale())))
              .warnings(set.warnings())
              .warnings(
                  plan
                      .withoutEggs()
                      .filter(why -> set.marks().stream().anyMatch(mark -> mark.is(ObjectBox.EGG)))
                      .stream()
                      .toList())
              .warnings(
                  card.classes().stream()
                      .map(ClassEvaluation::label)
                      .filter(label -> !detector.knows(label))
                      .map(
                          label ->
                              "The model has no class '" + label + "', so all of those are missed.")
                      .toList());
      return card.fill(report)
          .publish(folder, RunRecord.begin(id(), started, settings), card.summary(), progress);
    }
  }
}
