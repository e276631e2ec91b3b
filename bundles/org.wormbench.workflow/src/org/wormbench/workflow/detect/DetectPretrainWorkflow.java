package org.wormbench.workflow.detect;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.Progress;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.detection.DetectorModel;
import org.wormbench.detection.learn.SimulatedLessons;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.report.Report;
import org.wormbench.workflow.settings.Setting;

/** Trains a detector from nothing, on simulated plates. */
public record DetectPretrainWorkflow(Services services)
    implements Workflow<DetectPretrainWorkflow.Choices> {
  private static final double LEARNING_RATE = 0.003;

  /** What a user can set. */
  public record Choices(
      @Setting(
              flag = "--samples",
              label = "Samples",
              placeholder = "N",
              min = 1,
              byDefault = "120000",
              help = "How many simulated crops to train on.")
          int samples,
      Apprenticeship training) {}

  @Override
  public String name() {
    return "detect pretrain";
  }

  @Override
  public String help() {
    return "Trains a detector of worms and eggs from nothing, on simulated plates. This is how the built-in one was made.";
  }

  @Override
  public Class<Choices> settings() {
    return Choices.class;
  }

  @Override
  public Outcome run(Choices settings, Progress progress) throws IOException {
    Apprenticeship training = settings.training();
    training.requireRoom();
    progress.begin("Making up postures", 0);
    SimulatedLessons lessons =
        new SimulatedLessons(
            services
                .named(ShapeGenerator.class, "crawl")
                .prepare(List.of(), training.seed(), progress));
    return new Outcome(
        List.of(),
        training.train(
            DetectorModel.untrained(lessons.boxes(training.seed()), training.seed()),
            lessons,
            training.schedule(settings.samples(), Optional.empty(), LEARNING_RATE),
            new Report("Training", "Simulated plates", settings),
            services,
            progress));
  }
}
