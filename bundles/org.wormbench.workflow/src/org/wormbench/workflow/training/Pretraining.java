package org.wormbench.workflow.training;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.wormbench.api.Progress;
import org.wormbench.api.network.Engine;
import org.wormbench.network.Course;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Model;
import org.wormbench.network.Schedule;
import org.wormbench.network.Training;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.settings.Setting;

/** The settings and steps that {@code pretrain} and {@code pretrain-segmenter} share. */
public record Pretraining(
    @Setting(
            flag = "--out",
            label = "Model folder",
            placeholder = "DIR",
            help = "The folder for the model. A training that is already there goes on.")
        Path out,
    @Setting(
            flag = "--seed",
            label = "Seed",
            placeholder = "N",
            byDefault = "1",
            help = "The seed of the first weights and of the images.")
        int seed,
    EngineSetting engine) {
  /** The last share of a training, over which the learning rate falls to 0. */
  private static final double COOL_DOWN = 0.7;

  /** The steps that suit one kind of network. See {@link Schedule}. */
  record Steps(int roundSamples, int batchSize, double learningRate) {}

  Schedule schedule(long samples, Optional<Double> minutes, Steps steps) {
    return new Schedule(
        samples,
        minutes,
        steps.roundSamples(),
        steps.batchSize(),
        steps.learningRate(),
        COOL_DOWN,
        seed);
  }

  /** Trains a model in the folder. Its course is made once the folder is claimed. */
  Outcome train(
      Model untrained,
      Supplier<Course> course,
      Schedule schedule,
      Services services,
      Progress progress)
      throws IOException {
    EngineChoice choice = engine.choose(services, Engine.Use.TRAINING);
    try (TrainingFolder folder = TrainingFolder.claim(out)) {
      progress.begin("Making up postures", 0);
      return folder.train(
          untrained,
          new Training(course.get(), schedule, choice, Runtime.getRuntime().availableProcessors()),
          progress);
    }
  }
}
