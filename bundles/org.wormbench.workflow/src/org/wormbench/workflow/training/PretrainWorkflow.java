package org.wormbench.workflow.training;

import java.io.IOException;
import java.util.List;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.network.Engine;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.io.results.PostureFile;
import org.wormbench.network.Course;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Schedule;
import org.wormbench.network.Training;
import org.wormbench.pose.network.ProposalModel;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Workflow;

/** Trains a model for {@code pose} from nothing, on simulated worms. */
public record PretrainWorkflow(Services services) implements Workflow<PretrainSettings> {
  private static final int ROUND_SAMPLES = 102_400;
  private static final int BATCH_SIZE = 128;
  private static final double LEARNING_RATE = 0.002;
  private static final double COOL_DOWN = 0.7;

  @Override
  public String name() {
    return "pretrain";
  }

  @Override
  public String help() {
    return "Trains a model for 'pose --model' on simulated worms. One is built in; this is for worms whose postures differ from the simulator's.";
  }

  @Override
  public Class<PretrainSettings> settings() {
    return PretrainSettings.class;
  }

  @Override
  public Outcome run(PretrainSettings settings, Progress progress) throws IOException {
    EngineChoice engine = settings.engine().choose(services, Engine.Use.TRAINING);
    ShapeGenerator shapes = services.named(ShapeGenerator.class, settings.shapeGenerator());
    List<Centerline> own =
        settings.postures().stream().flatMap(file -> PostureFile.read(file).stream()).toList();
    try (TrainingFolder folder = TrainingFolder.claim(settings.out())) {
      progress.begin("Making up postures", 0);
      Course course =
          ProposalModel.course(
              shapes.prepare(own, settings.seed(), progress),
              services.named(Synthesizer.class, "procedural").prepare(List.of()));
      Schedule schedule =
          new Schedule(
              settings.samples(),
              settings.minutes(),
              ROUND_SAMPLES,
              BATCH_SIZE,
              LEARNING_RATE,
              COOL_DOWN,
              settings.seed());
      return folder.train(
          ProposalModel.untrained(settings.seed()),
          new Training(course, schedule, engine, Runtime.getRuntime().availableProcessors()),
          progress);
    }
  }
}
