package org.wormbench.commands.wormpose;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.network.Engine;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.commands.training.EngineSetting;
import org.wormbench.commands.training.TrainingFolder;
import org.wormbench.io.results.TrainingData;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.ModelTrainer;
import org.wormbench.network.TrainingSchedule;
import org.wormbench.network.TrainingTask;
import org.wormbench.runtime.services.Services;
import org.wormbench.wormpose.AngleModel;

/** Trains the paper's network. */
@Component(service = Command.class)
public final class TrainCommand extends Command<TrainCommand.Options> {
  static final String MODELS = "models";

  /** A long epoch is validated and saved in parts, so that an interruption costs about a minute. */
  private static final int ROUND_SAMPLES = 100_000;

  private static final double COOL_DOWN = 0.4;

  /** The optimisers. */
  public enum Optimizer {
    /** The paper's. */
    ADAM
  }

  /** The command's settings. */
  public record Options(
      SharedSettings.Experiment experiment,
      @Setting(
              flag = "--epochs",
              label = "Epochs",
              min = 1,
              byDefault = "100",
              help = "How many epochs to reach, counting those of an earlier run.")
          int epochs,
      @Setting(
              flag = "--minutes",
              label = "Minutes",
              placeholder = "M",
              min = 0.001,
              max = 100_000,
              help = "Stop after this long, if that is sooner.")
          Optional<Double> minutes,
      @Setting(
              flag = "--batch_size",
              label = "Batch size",
              min = 2,
              max = 8192,
              byDefault = "128",
              help = "The images in one step.")
          int batchSize,
      @Setting(
              flag = "--optimizer",
              label = "Optimiser",
              placeholder = "NAME",
              byDefault = "adam",
              help = "There is only Adam.")
          Optimizer optimizer,
      @Setting(
              flag = "--learning_rate",
              label = "Learning rate",
              placeholder = "R",
              min = 1e-9,
              max = 1000,
              byDefault = "0.001",
              help = "It falls to 0 over the last 40% of the epochs or the minutes.")
          double learningRate,
      SharedSettings.Seed seed,
      EngineSetting engine) {}

  /** Declares the command. */
  public TrainCommand() {
    super(
        "train",
        260,
        Options.class,
        "WormPose: trains its network on synthetic images. It keeps the model that does best on real labelled frames, and goes on from its checkpoint if there is one.");
  }

  @Override
  public Outcome run(Options options, Progress progress) throws IOException {
    WormPoseConfig config = options.experiment().read();
    Path experiment = options.experiment().place().experiment();
    EngineChoice engine = options.engine().choose(Engine.Use.TRAINING);
    TrainingData data = data(experiment, config);
    try (TrainingFolder folder = TrainingFolder.claim(experiment.resolve(MODELS))) {
      TrainingTask trainingTask =
          AngleModel.trainingTask(
              prior(data, progress),
              painter(data),
              data.frames().subList(0, Math.min(config.evalSamples(), data.frames().size())),
              config.angles());
      TrainingSchedule schedule =
          new TrainingSchedule(
              (long) options.epochs() * config.trainSamples(),
              options.minutes(),
              Math.min(ROUND_SAMPLES, config.trainSamples()),
              options.batchSize(),
              options.learningRate(),
              COOL_DOWN,
              options.seed().value());
      return folder.train(
          AngleModel.untrained(config.sidePx(), config.angles(), options.seed().value()),
          new ModelTrainer(
              trainingTask, schedule, engine, Runtime.getRuntime().availableProcessors()),
          progress);
    }
  }

  static TrainingData data(Path experiment, WormPoseConfig config) {
    TrainingData data = TrainingData.read(experiment.resolve(DatagenCommand.DATA));
    if (data.frames().get(0).image().width() != config.sidePx()) {
      throw new InputException(
          "The training data in " + experiment + " has another image size than the configuration.",
          "Run 'wormbench datagen' again.");
    }
    return data;
  }

  static ShapeGenerator.Prior prior(TrainingData data, Progress progress) {
    progress.begin("Making up postures", 0);
    ShapeGenerator.Prior prior =
        Services.named(ShapeGenerator.class, data.shapeGenerator())
            .prepare(data.postures(), data.seed(), progress);
    if (!prior.description().isEmpty()) {
      progress.note("Postures: " + prior.description() + ".");
    }
    return prior;
  }

  static Synthesizer.Painter painter(TrainingData data) {
    return Services.named(Synthesizer.class, data.synthesizer()).prepare(data.frames());
  }
}
