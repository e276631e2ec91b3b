package org.wormbench.network;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * How long and how fast to train.
 *
 * @param samples when to stop, counted from the very start
 * @param minutes when to stop, counted from now
 * @param roundSamples after each so many, the model is validated and can be saved
 * @param coolDown the last share of the training, over which the learning rate falls to 0
 */
public record TrainingSchedule(
    long samples,
    Optional<Double> minutes,
    long roundSamples,
    int batchSize,
    double learningRate,
    double coolDown,
    long seed) {
  /** Adam's first steps rest on too few gradients to be taken in full. */
  private static final double WARM_UP_STEPS = 100;

  /**
   * A sample depends on its number and the seed alone, so a resumed training sees the same ones.
   */
  public RandomGenerator random(long sample) {
    return new SplittableRandom(seed * 0x2545F4914F6CDD1DL + sample).split();
  }

  /** From 0 to 1, by whichever limit is nearer. */
  double shareDone(long samplesDone, double seconds) {
    return Math.max(
        samplesDone / (double) samples, minutes.map(limit -> seconds / 60 / limit).orElse(0.0));
  }

  double rate(long step, double shareDone) {
    return learningRate
        * Math.min(1, step / WARM_UP_STEPS)
        * Math.min(1, (1 - shareDone) / Math.max(coolDown, 1e-9));
  }
}
