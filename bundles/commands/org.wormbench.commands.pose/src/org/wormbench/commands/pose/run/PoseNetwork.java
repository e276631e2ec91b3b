package org.wormbench.commands.pose.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.Progress;
import org.wormbench.api.network.Engine;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.api.synthesis.Template;
import org.wormbench.commands.pose.settings.NetworkSettings;
import org.wormbench.network.Checkpoint;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Model;
import org.wormbench.network.ModelTrainer;
import org.wormbench.network.Predictor;
import org.wormbench.network.TrainingSchedule;
import org.wormbench.network.TrainingTask;
import org.wormbench.pose.network.PoseProposer;
import org.wormbench.pose.network.ProposalModel;
import org.wormbench.runtime.services.Services;

/** The network of one pose run: a stored model, adapted to the worm if the user asks. */
public final class PoseNetwork implements PoseProposer.Source, AutoCloseable {
  private static final int BATCH_SIZE = 128;
  private static final double LEARNING_RATE = 4e-4;
  private static final long SEED = 2;

  /**
   * Fixed, because batch normalisation works on each thread's share, and poses must not depend on
   * the machine.
   */
  private static final int ADAPTING_THREADS = 4;

  /**
   * Procedural worms stay in the mix, because warping shows only one way for a body to cross
   * itself.
   */
  private static final double PROCEDURAL_SHARE = 0.3;

  private final NetworkSettings settings;

  private final Progress progress;
  private final EngineChoice engine;
  private final Optional<EngineChoice> trainer;
  private Optional<Model> model;
  private Optional<Predictor> predictor = Optional.empty();

  /** Refuses a bad model or engine before any frame is read. */
  public PoseNetwork(NetworkSettings settings, Progress progress) throws IOException {
    this.settings = settings;

    this.progress = progress;
    model =
        settings.model().isPresent()
            ? Optional.of(ProposalModel.read(settings.model().get()))
            : Optional.empty();
    engine = settings.engine().choose(Engine.Use.OCCASIONAL);
    trainer =
        settings.adapt()
            ? Optional.of(settings.engine().choose(Engine.Use.TRAINING))
            : Optional.empty();
  }

  @Override
  public PoseProposer forWorm(List<Template> templates) {
    progress.note(trainer.orElse(engine).account());
    trainer.ifPresent(choice -> adapt(templates, choice));
    return new PoseProposer(this::predictor);
  }

  /** Most recordings never need it. */
  private synchronized Predictor predictor() {
    if (predictor.isEmpty()) {
      predictor =
          Optional.of(new Predictor(model(), trainer.orElse(engine), Engine.Precision.FULL));
    }
    return predictor.get();
  }

  private void adapt(List<Template> templates, EngineChoice choice) {
    progress.begin("Making up postures", 0);
    Synthesizer.Painter own = Services.named(Synthesizer.class, "warp").prepare(templates);
    Synthesizer.Painter other = Services.named(Synthesizer.class, "procedural").prepare(templates);
    TrainingTask trainingTask =
        ProposalModel.trainingTask(
            Services.named(ShapeGenerator.class, "crawl").prepare(List.of(), SEED, progress),
            (posture, side, framing, random) ->
                (random.nextDouble() < PROCEDURAL_SHARE ? other : own)
                    .draw(posture, side, framing, random));
    TrainingSchedule schedule =
        new TrainingSchedule(
            settings.adaptSamples(),
            Optional.empty(),
            settings.adaptSamples(),
            BATCH_SIZE,
            LEARNING_RATE,
            1,
            SEED);
    Model adapted =
        new ModelTrainer(trainingTask, schedule, choice, ADAPTING_THREADS)
            .run(Checkpoint.startingFrom(model()), state -> {}, progress)
            .model();
    model = Optional.of(adapted);
  }

  /** The model, after any adapting. */
  public Model model() {
    try {
      return model.isPresent() ? model.get() : ProposalModel.starter();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The id of the engine that runs it. */
  public String engineId() {
    return trainer.orElse(engine).engine().id();
  }

  @Override
  public synchronized void close() {
    predictor.ifPresent(Predictor::close);
  }
}
