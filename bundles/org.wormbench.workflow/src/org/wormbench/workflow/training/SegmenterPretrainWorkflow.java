package org.wormbench.workflow.training;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.Progress;
import org.wormbench.api.network.Engine;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Schedule;
import org.wormbench.network.Training;
import org.wormbench.segmentation.looks.LooksModel;
import org.wormbench.synthesis.OutlinedPhoto;
import org.wormbench.synthesis.TrainingScenes;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.settings.Setting;

/** Trains the network of the {@code auto} segmenter from nothing. */
public record SegmenterPretrainWorkflow(Services services)
    implements Workflow<SegmenterPretrainWorkflow.Options> {
  private static final int ROUND_SAMPLES = 16_000;
  private static final int BATCH_SIZE = 32;
  private static final double LEARNING_RATE = 0.004;
  private static final double COOL_DOWN = 0.7;

  /** What a user can set. */
  public record Options(
      @Setting(
              flag = "--out",
              label = "Model folder",
              placeholder = "DIR",
              help = "The folder for the model. A training that is already there goes on.")
          Path out,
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
              placeholder = "N",
              min = 1,
              byDefault = "384000",
              help = "How many images to train on.")
          int samples,
      @Setting(
              flag = "--seed",
              label = "Seed",
              placeholder = "N",
              byDefault = "1",
              help = "The seed of the first weights and of the images.")
          int seed,
      EngineSetting engine) {}

  @Override
  public String name() {
    return "pretrain-segmenter";
  }

  @Override
  public String help() {
    return "Trains a model for --segmenter-model, on simulated worms and any outlined real ones. One is built in.";
  }

  @Override
  public Class<Options> settings() {
    return Options.class;
  }

  @Override
  public Outcome run(Options settings, Progress progress) throws IOException {
    EngineChoice engine = settings.engine().choose(services, Engine.Use.TRAINING);
    progress.begin("Preparing images", 0);
    List<List<OutlinedPhoto>> real =
        settings.real().isPresent()
            ? OutlinedPhotos.under(settings.real().get(), progress)
            : List.of();
    try (TrainingFolder folder = TrainingFolder.claim(settings.out())) {
      ShapeGenerator.Prior postures =
          services
              .named(ShapeGenerator.class, "crawl")
              .prepare(List.of(), settings.seed(), progress);
      Schedule schedule =
          new Schedule(
              settings.samples(),
              Optional.empty(),
              ROUND_SAMPLES,
              BATCH_SIZE,
              LEARNING_RATE,
              COOL_DOWN,
              settings.seed());
      return folder.train(
          LooksModel.untrained(settings.seed()),
          new Training(
              LooksModel.course(new TrainingScenes(postures, real)),
              schedule,
              engine,
              Runtime.getRuntime().availableProcessors()),
          progress);
    }
  }
}
