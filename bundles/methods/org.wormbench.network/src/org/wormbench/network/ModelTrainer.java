package org.wormbench.network;

import java.util.function.Consumer;
import java.util.function.Function;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;

/** Trains a model in rounds, on examples that are generated on demand. */
public record ModelTrainer(
    TrainingTask trainingTask, TrainingSchedule schedule, EngineChoice choice, int threads) {
  /**
   * Trains until the schedule ends, and returns the last state.
   *
   * @param afterRound hears of the state after each round; it must not keep the arrays
   */
  public Checkpoint run(Checkpoint start, Consumer<Checkpoint> afterRound, Progress progress) {
    TrainingLoop rounds = new TrainingLoop(schedule, progress);
    Function<TrainingLoop.Stage, Checkpoint> state = stage -> checkpoint(stage, start);
    try (TaskLearner replicas = new TaskLearner(start, this, new Workers(threads, progress))) {
      return state.apply(
          rounds.run(
              replicas,
              new TrainingLoop.Stage(start.steps(), start.curve()),
              stage -> afterRound.accept(state.apply(stage))));
    }
  }

  private static Checkpoint checkpoint(TrainingLoop.Stage stage, Checkpoint start) {
    return new Checkpoint(
        start.model(), start.firstMoments(), start.secondMoments(), stage.steps(), stage.curve());
  }
}
