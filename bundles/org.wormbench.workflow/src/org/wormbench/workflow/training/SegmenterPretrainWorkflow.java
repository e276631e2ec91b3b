package org.wormbench.workflow.training;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.Progress;
import org.wormbench.api.synthesis.ShapeGenerator;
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
  private static final Pretraining.Steps STEPS = new Pretraining.Steps(16_000, 32, 0.004);

  /** What a user can set. */
  public record Options(
      Pretraining training,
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
              byDefault = "432000",
              help = "How many images to train on.")
          int samples) {}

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
    int seed = settings.training().seed();
    ShapeGenerator shapes = services.named(ShapeGenerator.class, "crawl");
    progress.begin("Preparing images", 0);
    List<List<OutlinedPhoto>> real =
        settings.real().isPresent()
            ? OutlinedPhotos.under(settings.real().get(), progress)
            : List.of();
    return settings
        .training()
        .train(
            LooksModel.untrained(seed),
            () ->
                LooksModel.course(
                    new TrainingScenes(shapes.prepare(List.of(), seed, progress), real)),
            settings.training().schedule(settings.samples(), Optional.empty(), STEPS),
            services,
            progress);
  }
}
