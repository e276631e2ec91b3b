package org.wormbench.commands.training;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.network.Engine;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Model;
import org.wormbench.network.ModelTrainer;
import org.wormbench.network.TrainingSchedule;
import org.wormbench.network.TrainingTask;

/** The settings and steps that {@code pretrain} and {@code pretrain-segmenter} share. */
public record PretrainingRun(
    @Setting(
            flag = "--out",
            label = "Model folder",
            placeholder = "DIR",
            help = "The folder for the model. A training that is already there goes on.")
        Path out,
    @Setting(
            flag = "--seed",
            label = "Seed",
            byDefault = "1",
            help = "The seed of the first weights and of the images.")
        int seed,
    EngineSetting engine) {
  /** The last share of a training, over which the learning rate falls to 0. */
  private static final double COOL_DOWN = 0.7;

  /** The steps that suit one kind of network. See {@link TrainingSchedule}. */
  record Steps(int roundSamples, int batchSize, double learningRate) {}

  TrainingSchedule schedule(long samples, Optional<Double> minutes, Steps steps) {
    return new TrainingSchedule(
        samples,
        minutes,
        steps.roundSamples(),
        steps.batchSize(),
        steps.learningRate(),
        COOL_DOWN,
        seed);
  }

  /** Trains a model in the folder. The training task is built once the folder is locked. */
  Outcome train(
      Model untrained,
      Supplier<TrainingTask> trainingTask,
      TrainingSchedule schedule,
      Progress progress)
      throws IOException {
    EngineChoice choice = engine.choose(Engine.Use.TRAINING);
    try (TrainingFolder folder = TrainingFolder.claim(out)) {
      progress.begin("Making up postures", 0);
      return folder.train(
          untrained,
          new ModelTrainer(
              trainingTask.get(), schedule, choice, Runtime.getRuntime().availableProcessors()),
          progress);
    }
  }
}
