package org.wormbench.commands.training;

import java.io.IOException;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.io.results.PostureFile;
import org.wormbench.pose.network.ProposalModel;
import org.wormbench.runtime.services.Services;

/** Trains a model for {@code pose} from nothing, on simulated worms. */
@Component(service = Command.class)
public final class PretrainCommand extends Command<PretrainSettings> {
  private static final PretrainingRun.Steps STEPS = new PretrainingRun.Steps(102_400, 128, 0.002);

  /** Declares the command. */
  public PretrainCommand() {
    super(
        "pretrain",
        230,
        PretrainSettings.class,
        "Trains a model for 'pose --model' on simulated worms. One is built in; this is for worms whose postures differ from the simulator's.");
  }

  @Override
  public Outcome run(PretrainSettings settings, Progress progress) throws IOException {
    int seed = settings.training().seed();
    ShapeGenerator shapes = Services.named(ShapeGenerator.class, settings.shapeGenerator());
    List<Centerline> own =
        settings.postures().stream().flatMap(file -> PostureFile.read(file).stream()).toList();
    return settings
        .training()
        .train(
            ProposalModel.untrained(seed),
            () ->
                ProposalModel.trainingTask(
                    shapes.prepare(own, seed, progress),
                    Services.named(Synthesizer.class, "procedural").prepare(List.of())),
            settings.training().schedule(settings.samples(), settings.minutes(), STEPS),
            progress);
  }
}
