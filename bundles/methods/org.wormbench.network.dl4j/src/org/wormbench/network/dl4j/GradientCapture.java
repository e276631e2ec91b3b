package org.wormbench.network.dl4j;

import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Passes its input on, and keeps the gradient that comes back, which Deeplearning4j would drop. */
final class GradientCapture extends ActivationIdentity {
  private static final long serialVersionUID = 1;

  private transient INDArray gradient;

  @Override
  public Pair<INDArray, INDArray> backprop(INDArray in, INDArray epsilon) {
    gradient = epsilon;
    return super.backprop(in, epsilon);
  }

  /** Returns and releases the last pass's gradient. */
  INDArray take() {
    INDArray taken = gradient;
    gradient = null;
    return taken;
  }
}
