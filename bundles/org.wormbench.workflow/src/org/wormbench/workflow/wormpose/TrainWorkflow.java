package org.wormbench.workflow.wormpose;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.network.Engine;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.io.results.TrainingData;
import org.wormbench.network.Course;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Schedule;
import org.wormbench.network.Training;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.settings.Setting;
import org.wormbench.workflow.training.EngineSetting;
import org.wormbench.workflow.training.TrainingFolder;
import org.wormbench.wormpose.AngleModel;

/** Trains the paper's network. */
public record TrainWorkflow(Services services) implements Workflow<TrainWorkflow.Options> {
  static final String MODELS = "models";

  /** A long epoch is validated and saved in parts, so that an interruption costs about a minute. */
  private static final int ROUND_SAMPLES = 100_000;

  private static final double COOL_DOWN = 0.4;

  /** The optimisers. */
  public enum Optimizer {
    /** The paper's. */
    ADAM
  }

  /** What a user can set. */
  public record Options(
      Shared.Experiment experiment,
      @Setting(
              flag = "--epochs",
              label = "Epochs",
              placeholder = "N",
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
              placeholder = "N",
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
      Shared.Seed seed,
      EngineSetting engine) {}

  @Override
  public String name() {
    return "train";
  }

  @Override
  public String help() {
    return "WormPose: trains its network on synthetic images. It keeps the model that does best on real labelled frames, and goes on from its checkpoint if there is one.";
  }

  @Override
  public Class<Options> settings() {
    return Options.class;
  }

  @Override
  public Outcome run(Options options, Progress progress) throws IOException {
    Config config = options.experiment().read();
    Path experiment = options.experiment().place().experiment();
    EngineChoice engine = options.engine().choose(services, Engine.Use.TRAINING);
    TrainingData data = data(experiment, config);
    try (TrainingFolder folder = TrainingFolder.claim(experiment.resolve(MODELS))) {
      Course course =
          AngleModel.course(
              prior(data, services, progress),
              painter(data, services),
              data.frames().subList(0, Math.min(config.evalSamples(), data.frames().size())),
              config.angles());
      Schedule schedule =
          new Schedule(
              (long) options.epochs() * config.trainSamples(),
              options.minutes(),
              Math.min(ROUND_SAMPLES, config.trainSamples()),
              options.batchSize(),
              options.learningRate(),
              COOL_DOWN,
              options.seed().value());
      return folder.train(
          AngleModel.untrained(config.sidePx(), config.angles(), options.seed().value()),
          new Training(course, schedule, engine, Runtime.getRuntime().availableProcessors()),
          progress);
    }
  }

  static TrainingData data(Path experiment, Config config) {
    TrainingData data = TrainingData.read(experiment.resolve(DatagenWorkflow.DATA));
    if (data.frames().get(0).image().width() != config.sidePx()) {
      throw new InputException(
          "The training data in " + experiment + " has another image size than the configuration.",
          "Run 'wormbench datagen' again.");
    }
    return data;
  }

  static ShapeGenerator.Prior prior(TrainingData data, Services services, Progress progress) {
    progress.begin("Making up postures", 0);
    ShapeGenerator.Prior prior =
        services
            .named(ShapeGenerator.class, data.shapeGenerator())
            .prepare(data.postures(), data.seed(), progress);
    if (!prior.description().isEmpty()) {
      progress.note("Postures: " + prior.description() + ".");
    }
    return prior;
  }

  static Synthesizer.Painter painter(TrainingData data, Services services) {
    return services.named(Synthesizer.class, data.synthesizer()).prepare(data.frames());
  }
}
