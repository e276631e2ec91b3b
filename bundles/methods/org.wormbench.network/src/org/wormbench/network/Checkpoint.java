package org.wormbench.network;

import java.util.Comparator;
import java.util.List;

/**
 * The state needed to resume a training. The training changes its arrays in place.
 *
 * @param steps how many the optimiser has taken
 */
public record Checkpoint(
    Model model, float[] firstMoments, float[] secondMoments, long steps, List<Round> curve) {
  /**
   * A point of the loss curve.
   *
   * @param samples how many had been trained on by its end
   * @param seconds how long this round took
   */
  public record Round(long samples, double seconds, double trainingLoss, double validationLoss) {}

  /** The start of a training from a copy of some model. */
  public static Checkpoint startingFrom(Model model) {
    return upon(new Model(model.task(), model.graph(), model.weights().clone()));
  }

  /** The same from the model itself, whose weights will change. */
  public static Checkpoint upon(Model model) {
    int count = model.weights().length;
    return new Checkpoint(model, new float[count], new float[count], 0, List.of());
  }

  /** How many samples have been trained on. */
  public long samples() {
    return curve.isEmpty() ? 0 : last().samples();
  }

  /** The latest round. */
  public Round last() {
    return curve.get(curve.size() - 1);
  }

  /** The round with the lowest validation loss. */
  public Round best() {
    return curve.stream().min(Comparator.comparingDouble(Round::validationLoss)).orElseThrow();
  }
}
