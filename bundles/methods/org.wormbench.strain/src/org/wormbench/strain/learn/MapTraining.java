package org.wormbench.strain.learn;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.network.Checkpoint;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Model;
import org.wormbench.network.ModelTrainer;
import org.wormbench.network.TrainingSchedule;
import org.wormbench.network.TrainingTask;
import org.wormbench.strain.maps.Embedding;

/**
 * The training of one map network.
 *
 * @param varied whether its maps are mirrored, warped in time and given gaps
 * @param samples how many maps it sees
 * @param minutes when it stops, if it has not seen them all
 */
public record MapTraining(
    Embedding embedding, boolean varied, int samples, Optional<Double> minutes, long seed) {
  private static final int BATCH_SIZE = 16;
  private static final int ROUNDS = 10;
  private static final double LEARNING_RATE = 0.004;
  private static final double COOL_DOWN = 0.6;

  /** Label smoothing: the share of a label that is spread over all strains. */
  private static final double DOUBT = 0.1;

  /**
   * Trains on the caller's thread alone, so that several networks can be trained at once.
   *
   * @param member which of those it is
   */
  public Model train(StrainSamples labelled, int member, EngineChoice choice, Progress progress) {
    TrainingSchedule schedule =
        new TrainingSchedule(
            samples,
            minutes,
            Math.max(BATCH_SIZE, samples / ROUNDS),
            BATCH_SIZE,
            LEARNING_RATE,
            COOL_DOWN,
            seed * 1000 + member);
    MapAugmenter augmenter = new MapAugmenter(labelled, embedding, varied);
    // Recordings are too few to hold any back, so this one map only shows that the outputs are
    // finite.
    TrainingTask.Example check = augmenter.apply(schedule.random(-1));
    Model model =
        Model.untrained(
            StrainModel.TASK,
            MapNetwork.graph(check.image().length / MapAugmenter.COLUMNS, labelled.strains()),
            schedule.seed());
    new ModelTrainer(
            new TrainingTask(augmenter, MapTraining::loss, List.of(check)), schedule, choice, 1)
        .run(Checkpoint.upon(model), state -> {}, progress);
    return model;
  }

  private static double loss(float[] output, float[] target, float[] gradient) {
    double[] likely =
        StrainScores.probabilities(
            IntStream.range(0, output.length).mapToDouble(i -> output[i]).toArray());
    double loss = 0;
    for (int i = 0; i < output.length; i++) {
      double wanted = DOUBT / output.length + (i == (int) target[0] ? 1 - DOUBT : 0);
      loss -= wanted * Math.log(Math.max(1e-30, likely[i]));
      gradient[i] += (float) (likely[i] - wanted);
    }
    return loss;
  }
}
