package org.wormbench.network;

import org.wormbench.api.network.Parameter;

/** The optimiser of Kingma and Ba 2015, with the constants of Keras. It serves every engine. */
final class Adam {
  private static final float FIRST_DECAY = 0.9f;
  private static final float SECOND_DECAY = 0.999f;
  private static final float EPSILON = 1e-7f;

  /** How far a stored mean or variance moves toward a batch's. */
  private static final float STATISTICS_RATE = 0.05f;

  /** Keeps a moment from decaying into the subnormal floats, which are many times slower. */
  private static final float FLOOR = 1e-25f;

  private Adam() {}

  /**
   * Takes one step for one parameter.
   *
   * @param measured the gradient, or the batch's statistic, in the layout of the weights
   * @param step counted from 1
   */
  static void step(
      Checkpoint state, Parameter parameter, float[] measured, long step, double rate) {
    float[] weights = state.model().weights();
    int end = parameter.offset() + parameter.size();
    if (!parameter.isLearnt()) {
      for (int i = parameter.offset(); i < end; i++) {
        weights[i] += STATISTICS_RATE * (measured[i] - weights[i]);
      }
      return;
    }
    float[] first = state.firstMoments();
    float[] second = state.secondMoments();
    float corrected =
        (float)
            (rate
                * Math.sqrt(1 - Math.pow(SECOND_DECAY, step))
                / (1 - Math.pow(FIRST_DECAY, step)));
    for (int i = parameter.offset(); i < end; i++) {
      first[i] = FIRST_DECAY * first[i] + (1 - FIRST_DECAY) * measured[i] + FLOOR;
      second[i] = SECOND_DECAY * second[i] + (1 - SECOND_DECAY) * measured[i] * measured[i] + FLOOR;
    }
    for (int i = parameter.offset(); i < end; i++) {
      weights[i] -= corrected * first[i] / ((float) Math.sqrt(second[i]) + EPSILON);
    }
  }
}
