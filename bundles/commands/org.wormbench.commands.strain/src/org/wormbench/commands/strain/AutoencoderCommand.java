package org.wormbench.commands.strain;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.network.Engine;
import org.wormbench.commands.training.EngineSetting;
import org.wormbench.commands.training.LossPoint;
import org.wormbench.commands.training.ModelLocation;
import org.wormbench.io.tracks.AssumedUnits;
import org.wormbench.network.Checkpoint;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Model;
import org.wormbench.network.ModelFile;
import org.wormbench.network.ModelTrainer;
import org.wormbench.network.Predictor;
import org.wormbench.network.TrainingSchedule;
import org.wormbench.report.Fact;
import org.wormbench.report.HtmlTable;
import org.wormbench.report.Report;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.Sorted;
import org.wormbench.strain.learn.AlignedCrop;
import org.wormbench.strain.learn.Autoencoder;

/** Trains the autoencoder on the first part of each recording, and checks it on the rest. */
@Component(service = Command.class)
public final class AutoencoderCommand extends Command<AutoencoderCommand.Options> {
  /** The name of a model in a folder. */
  static final String FILE = "autoencoder.safetensors";

  private static final double TRAINED_SHARE = 0.8;
  private static final int MOST_CROPS = 10_000;
  private static final int MOST_CHECKED = 400;
  private static final int LEAST_CROPS = 20;
  private static final int BATCH_SIZE = 32;
  private static final int ROUNDS = 20;
  private static final double LEARNING_RATE = 0.004;
  private static final double COOL_DOWN = 0.6;
  private static final int SHOWN = 8;

  /** The command's settings. */
  public record Options(
      @Setting(
              label = "Inputs",
              placeholder = "INPUT",
              help = "Result folders of 'pose' or 'track', or recordings with labels.")
          List<Path> inputs,
      @Setting(
              flag = "--out",
              label = "New model",
              placeholder = "MODEL",
              help =
                  "The file for the model. Its report is written beside it. In a folder that exists, it is autoencoder.safetensors.")
          Path out,
      @Setting(
              flag = "--samples",
              label = "Samples",
              min = 1,
              byDefault = "50000",
              help = "How many crops to train on.")
          int samples,
      @Setting(
              flag = "--minutes",
              label = "Minutes",
              placeholder = "M",
              min = 0.001,
              max = 100_000,
              byDefault = "10",
              help = "Train for at most this long.")
          double minutes,
      @Setting(
              flag = "--seed",
              label = "Seed",
              byDefault = "1",
              help = "The seed of all that is random.")
          int seed,
      @Setting(flag = "--overwrite", label = "Overwrite", help = "Replace a model of that name.")
          boolean overwrite,
      EngineSetting engine) {}

  /** Declares the command. */
  public AutoencoderCommand() {
    super(
        "strain autoencoder",
        180,
        Options.class,
        "Trains the autoencoder that turns a worm's image into 32 values, for --embedding autoencoder. The last fifth of each recording checks it.");
  }

  @Override
  public Outcome run(Options settings, Progress progress) throws IOException {
    ModelLocation place = ModelLocation.of(settings.out(), FILE);
    place.requireRoom(settings.overwrite());
    List<AlignedCrop> training = new ArrayList<>();
    List<AlignedCrop> later = new ArrayList<>();
    progress.begin("Cutting crops", settings.inputs().size());
    for (Path input : settings.inputs()) {
      cut(input, Math.max(1, MOST_CROPS / settings.inputs().size()), training, later, progress);
      progress.advance(1);
    }
    if (training.size() < LEAST_CROPS || later.isEmpty()) {
      throw new InputException(
          "The inputs have only "
              + Words.count(training.size() + later.size(), "frame")
              + " with a posture.",
          "Give longer recordings. For a video, give the result folder of 'pose'.");
    }
    List<AlignedCrop> check = Sorted.spread(later, MOST_CHECKED);
    EngineChoice choice = settings.engine().choose(Engine.Use.TRAINING);
    progress.note(choice.account());

    Checkpoint end =
        new ModelTrainer(
                Autoencoder.trainingTask(training, check),
                schedule(settings),
                choice,
                Runtime.getRuntime().availableProcessors())
            .run(
                Checkpoint.upon(Autoencoder.untrained(settings.seed())),
                state -> LossPoint.tell(progress, state.curve()),
                progress);
    AtomicFile.write(place.file(), file -> ModelFile.write(end.model(), file));
    double share = end.last().validationLoss() / Autoencoder.errorOfMean(training, check);
    Report report =
        new Report("Autoencoder", UserPaths.nameOf(place.file()), settings)
            .following(PredictionTables.SOURCE)
            .headlines(
                List.of(
                    new Fact("crops trained on", Words.format("%,d", end.samples())),
                    new Fact(
                        "L1 error on later frames, as a share of the mean image's",
                        HtmlTable.number(share))))
            .gallery(
                "Later frames",
                "Each crop is on the left, and what its 32 values give back is on the right. None was trained on.",
                true,
                pairs(end.model(), Sorted.spread(check, SHOWN), choice));
    AtomicFile.write(place.report(), report::write);
    return Outcome.of(
        Words.format(
            "On %s that it never saw, its L1 error is %.3f of the mean image's.",
            Words.count(check.size(), "later frame"), share),
        "Model: " + place.file(),
        "Report: " + place.report());
  }

  private static TrainingSchedule schedule(Options settings) {
    return new TrainingSchedule(
        settings.samples(),
        Optional.of(settings.minutes()),
        Math.max(BATCH_SIZE, settings.samples() / ROUNDS),
        BATCH_SIZE,
        LEARNING_RATE,
        COOL_DOWN,
        settings.seed());
  }

  private void cut(
      Path input, int most, List<AlignedCrop> training, List<AlignedCrop> later, Progress progress)
      throws IOException {
    // Times are of no use here, so any frame rate will do.
    try (WormImages wormImages =
        WormImages.open(
            input,
            new AssumedUnits(Optional.of(1.0), Optional.empty(), true),
            new SubtaskProgress(progress, false))) {
      List<WormImages.Sightings> worms = wormImages.worms();
      for (WormImages.Sightings worm : worms) {
        for (WormImages.Sighting seen :
            Sorted.spread(worm.all(), Math.max(1, most / worms.size()))) {
          progress.checkCancelled();
          int first = worm.all().get(0).frame();
          boolean early =
              seen.frame() - first
                  < TRAINED_SHARE * (worm.all().get(worm.all().size() - 1).frame() - first);
          wormImages.crop(worm, seen).ifPresent(early ? training::add : later::add);
        }
      }
    }
  }

  private static List<Report.Picture> pairs(
      Model model, List<AlignedCrop> crops, EngineChoice choice) {
    try (Predictor predictor = new Predictor(model, choice, Engine.Precision.FULL)) {
      return crops.stream().map(crop -> reconstruction(crop, predictor)).toList();
    }
  }

  private static Report.Picture reconstruction(AlignedCrop crop, Predictor predictor) {
    List<float[]> sides = List.of(crop.values(), predictor.predict(List.of(crop.values())).get(0));
    BufferedImage image =
        new BufferedImage(2 * AlignedCrop.SIDE, AlignedCrop.SIDE, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < 2 * AlignedCrop.SIDE * AlignedCrop.SIDE; i++) {
      int x = i % image.getWidth();
      int y = i / image.getWidth();
      float grey =
          235 - 150 * sides.get(x / AlignedCrop.SIDE)[y * AlignedCrop.SIDE + x % AlignedCrop.SIDE];
      image.setRGB(x, y, 0x010101 * (int) Math.max(0, Math.min(255, grey)));
    }
    return new Report.Picture(image, "");
  }
}
