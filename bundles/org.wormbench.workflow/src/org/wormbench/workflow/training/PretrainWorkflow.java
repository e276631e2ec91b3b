package org.wormbench.workflow.training;

import java.io.IOException;
import java.util.List;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.io.results.PostureFile;
import org.wormbench.pose.network.ProposalModel;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Workflow;

/** Trains a model for {@code pose} from nothing, on simulated worms. */
public record PretrainWorkflow(Services services) implements Workflow<PretrainSettings> {
  private static final Pretraining.Steps STEPS = new Pretraining.Steps(102_400, 128, 0.002);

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
    int seed = settings.training().seed();
    ShapeGenerator shapes = services.named(ShapeGenerator.class, settings.shapeGenerator());
    List<Centerline> own =
        settings.postures().stream().flatMap(file -> PostureFile.read(file).stream()).toList();
    return settings
        .training()
        .train(
            ProposalModel.untrained(seed),
            () ->
                ProposalModel.course(
                    shapes.prepare(own, seed, progress),
                    services.named(Synthesizer.class, "procedural").prepare(List.of())),
            settings.training().schedule(settings.samples(), settings.minutes(), STEPS),
            services,
            progress);
  }
}
