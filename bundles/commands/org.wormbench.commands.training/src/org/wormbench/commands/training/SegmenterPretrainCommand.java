package org.wormbench.commands.training;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.runtime.services.Services;
import org.wormbench.segmentation.looks.UnetModel;
import org.wormbench.synthesis.BoxedPhoto;
import org.wormbench.synthesis.OutlinedPhoto;
import org.wormbench.synthesis.TrainingScenes;

/** Trains the network of the {@code auto} segmenter from nothing. */
@Component(service = Command.class)
public final class SegmenterPretrainCommand extends Command<SegmenterPretrainCommand.Options> {
  private static final PretrainingRun.Steps STEPS = new PretrainingRun.Steps(16_000, 32, 0.004);

  /** The command's settings. */
  public record Options(
      PretrainingRun training,
      @Setting(
              flag = "--real",
              label = "Real images",
              placeholder = "DIR",
              help =
                  "A folder with a folder for each rig, holding images and their worms' outlines as labels.json (COCO).")
          Optional<Path> real,
      @Setting(
              flag = "--samples",
              label = "Samples",
              min = 1,
              byDefault = "432000",
              help = "How many images to train on.")
          int samples) {}

  /** Declares the command. */
  public SegmenterPretrainCommand() {
    super(
        "pretrain-segmenter",
        240,
        Options.class,
        "Trains a model for --segmenter-model, on simulated worms and any outlined real ones. One is built in.");
  }

  @Override
  public Outcome run(Options settings, Progress progress) throws IOException {
    int seed = settings.training().seed();
    ShapeGenerator shapes = Services.named(ShapeGenerator.class, "crawl");
    progress.begin("Preparing images", 0);
    List<List<OutlinedPhoto>> real =
        settings.real().isPresent()
            ? OutlinedPhotos.under(settings.real().get(), file -> Optional.empty(), progress)
                .stream()
                .map(
                    rig ->
                        rig.stream()
                            .map(BoxedPhoto::outlined)
                            .filter(photo -> photo.isComplete() || photo.hasWorms())
                            .toList())
                .toList()
            : List.of();
    return settings
        .training()
        .train(
            UnetModel.untrained(seed),
            () ->
                UnetModel.trainingTask(
                    new TrainingScenes(shapes.prepare(List.of(), seed, progress), real)),
            settings.training().schedule(settings.samples(), Optional.empty(), STEPS),
            progress);
  }
}
