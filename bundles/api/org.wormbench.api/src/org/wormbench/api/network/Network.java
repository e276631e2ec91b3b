package org.wormbench.api.network;

import java.util.function.UnaryOperator;
import org.wormbench.api.WormbenchException;

/** A graph that is loaded in an engine. One thread uses it at a time. */
public interface Network extends AutoCloseable {
  /** Copies in every weight, laid out as {@link Graph#parameters} says. */
  void setWeights(float[] weights);

  /** The output, with the stored means and variances. */
  Batch predict(Batch input);

  /**
   * Runs forward with the batch's own means and variances, and then backward.
   *
   * @param outputGradient is given the output, and returns the loss's gradient for it
   * @param result is filled, in the layout of the weights, with the gradient summed over the batch
   *     for each learnt parameter, and with the batch's own mean and variance (over n, not n - 1)
   */
  void differentiate(Batch input, UnaryOperator<Batch> outputGradient, float[] result);

  /**
   * As {@link #differentiate}, and returns the gradient for the input too, so that one network can
   * be trained on the output of another. It may be called from another network's {@code
   * outputGradient}.
   */
  default Batch differentiateInput(
      Batch input, UnaryOperator<Batch> outputGradient, float[] result) {
    throw new WormbenchException(
        "This engine gives no gradient for a network's input, which this training needs.",
        "Choose another with --engine.");
  }

  @Override
  void close();
}
