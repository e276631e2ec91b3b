package org.wormbench.commands.detect;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.network.Engine;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.commands.training.OutlinedPhotos;
import org.wormbench.detection.Detector;
import org.wormbench.detection.DetectorModel;
import org.wormbench.detection.learn.ModelOutlines;
import org.wormbench.detection.learn.PretrainingSet;
import org.wormbench.report.Report;
import org.wormbench.runtime.services.Services;
import org.wormbench.synthesis.BoxedPhoto;
import org.wormbench.synthesis.TrainingStills;

/** Trains a detector as the built-in one was. */
@Component(service = Command.class)
public final class DetectPretrainCommand extends Command<DetectPretrainCommand.Options> {
  private static final double LEARNING_RATE = 0.002;

  /** The command's settings. */
  public record Options(
      @Setting(
              flag = "--samples",
              label = "Samples",
              min = 1,
              byDefault = "120000",
              help = "How many crops to train on.")
          int samples,
      @Setting(
              flag = "--real",
              label = "Real images",
              placeholder = "DIR",
              help =
                  "A folder with a folder for each rig, holding images and their labels as labels.json (COCO).")
          Optional<Path> real,
      @Setting(
              flag = "--from",
              label = "Start from",
              help =
                  "A model to start from, which also labels the real images that have no labels. By default, none.")
          Optional<Path> from,
      DetectorTrainingSettings training) {}

  /** Declares the command. */
  public DetectPretrainCommand() {
    super(
        "detect pretrain",
        110,
        Options.class,
        "Trains a detector of worms and eggs on simulated plates and any labelled real ones. This is how the built-in one was made.");
  }

  @Override
  public Outcome run(Options settings, Progress progress) throws IOException {
    DetectorTrainingSettings training = settings.training();
    training.requireRoom();
    progress.begin("Preparing images", 0);
    Optional<DetectorModel> start =
        settings.from().map(file -> DetectorSettings.read(Optional.of(file)));
    List<List<BoxedPhoto>> real =
        settings.real().isPresent()
            ? photos(settings.real().get(), start, training, progress)
            : List.of();
    PretrainingSet trainingSet =
        new PretrainingSet(
            new TrainingStills(
                Services.named(ShapeGenerator.class, "crawl")
                    .prepare(List.of(), training.seed(), progress),
                real));
    DetectorModel model =
        start
            .map(own -> own.forPretraining(training.seed()))
            .orElseGet(
                () -> DetectorModel.untrained(trainingSet.boxes(training.seed()), training.seed()));
    return new Outcome(
        List.of(),
        training.train(
            model,
            trainingSet,
            training.schedule(settings.samples(), Optional.empty(), LEARNING_RATE),
            new Report(
                "Training",
                real.isEmpty() ? "Simulated plates" : "Real and simulated plates",
                settings),
            progress));
  }

  private static List<List<BoxedPhoto>> photos(
      Path folder,
      Optional<DetectorModel> start,
      DetectorTrainingSettings training,
      Progress progress)
      throws IOException {
    if (start.filter(DetectorModel::givesLines).isEmpty()) {
      return OutlinedPhotos.under(folder, file -> Optional.empty(), progress);
    }
    try (Detector teacher =
        new Detector(start.get(), training.engine().choose(Engine.Use.PREDICTION))) {
      return OutlinedPhotos.under(
          folder,
          file -> ModelOutlines.of(LabellingFolder.read(file), teacher, Progress.NONE),
          progress);
    }
  }
}
