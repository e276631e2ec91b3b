package org.wormbench.network.dl4j;

import org.osgi.service.component.annotations.Component;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Network;

/** Runs and trains networks with Deeplearning4j on a graphics card. */
@Component
public final class CudaEngine implements Engine {
  @Override
  public String id() {
    return "cuda";
  }

  @Override
  public String help() {
    return "Deeplearning4j on an NVIDIA card. Needs the CUDA build of Wormbench, a driver and CUDA 11.";
  }

  @Override
  public Offer offer(Use use) {
    return Nd4jLoader.obstacleToCuda()
        .map(reason -> new Offer(0, reason))
        .orElse(new Offer(Offer.ACCELERATED, "Deeplearning4j on the graphics card"));
  }

  @Override
  public Network load(Graph graph, Precision precision) {
    Nd4jLoader.start(true);
    return new Dl4jNetwork(graph);
  }
}
