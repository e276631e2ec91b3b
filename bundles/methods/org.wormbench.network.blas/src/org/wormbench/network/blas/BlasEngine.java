package org.wormbench.network.blas;

import org.osgi.service.component.annotations.Component;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Network;
import org.wormbench.natives.NativeLibraries;

/** Predicts with matrix products. It spares a pose run the time and memory of starting libtorch. */
@Component
public final class BlasEngine implements Engine {
  private static final String NO_TRAINING = "it predicts, but does not train";

  @Override
  public String id() {
    return "blas";
  }

  @Override
  public String help() {
    return "OpenBLAS on the processor. It starts at once, which makes it the fastest for the few frames that 'pose' asks about. It cannot train.";
  }

  @Override
  public Offer offer(Use use) {
    return use == Use.TRAINING
        ? new Offer(0, NO_TRAINING)
        : new Offer(30, "OpenBLAS on the processor");
  }

  @Override
  public Network load(Graph graph, Precision precision) {
    NativeLibraries.loadOpenCv();
    return new BlasNetwork(graph);
  }
}
