package org.wormbench.commands.detect;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.detection.DetectorModel;
import org.wormbench.detection.learn.SimulatedTrainingSet;
import org.wormbench.report.Report;
import org.wormbench.runtime.services.Services;

/** Trains a detector from nothing, on simulated plates. */
@Component(service = Command.class)
public final class DetectPretrainCommand extends Command<DetectPretrainCommand.Options> {
  private static final double LEARNING_RATE = 0.003;

  /** The command's settings. */
  public record Options(
      @Setting(
              flag = "--samples",
              label = "Samples",
              min = 1,
              byDefault = "120000",
              help = "How many simulated crops to train on.")
          int samples,
      DetectorTrainingSettings training) {}

  /** Declares the command. */
  public DetectPretrainCommand() {
    super(
        "detect pretrain",
        110,
        Options.class,
        "Trains a detector of worms and eggs from nothing, on simulated plates. This is how the built-in one was made.");
  }

  @Override
  public Outcome run(Options settings, Progress progress) throws IOException {
    DetectorTrainingSettings training = settings.training();
    training.requireRoom();
    progress.begin("Making up postures", 0);
    SimulatedTrainingSet trainingSet =
        new SimulatedTrainingSet(
            Services.named(ShapeGenerator.class, "crawl")
                .prepare(List.of(), training.seed(), progress));
    return new Outcome(
        List.of(),
        training.train(
            DetectorModel.untrained(trainingSet.boxes(training.seed()), training.seed()),
            trainingSet,
            training.schedule(settings.samples(), Optional.empty(), LEARNING_RATE),
            new Report("Training", "Simulated plates", settings),
            progress));
  }
}
