package org.wormbench.network;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * A learning task: its examples, validation set and loss.
 *
 * @param examples makes one up from a source of randomness, on any thread
 * @param validation the examples on which the best model is chosen
 */
public record TrainingTask(
    Function<RandomGenerator, Example> examples, Loss loss, List<Example> validation) {
  /** An input and its target. */
  public record Example(float[] image, float[] target) {}

  /** The loss function for one output. */
  @FunctionalInterface
  public interface Loss {
    /** Returns the loss, and adds its derivative for each output to {@code gradient}. */
    double of(float[] output, float[] target, float[] gradient);
  }
}
