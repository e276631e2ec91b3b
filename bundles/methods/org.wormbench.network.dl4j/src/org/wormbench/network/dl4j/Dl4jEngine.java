package org.wormbench.network.dl4j;

import org.osgi.service.component.annotations.Component;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Network;

/** Runs and trains networks with Deeplearning4j on the processor. */
@Component
public final class Dl4jEngine implements Engine {
  @Override
  public String id() {
    return "dl4j";
  }

  @Override
  public String help() {
    return "Deeplearning4j on the processor. It is the code that runs on CUDA, and is far slower here than torch.";
  }

  @Override
  public Offer offer(Use use) {
    return new Offer(5, "Deeplearning4j on the processor");
  }

  @Override
  public Network load(Graph graph, Precision precision) {
    Nd4jLoader.start(false);
    return new Dl4jNetwork(graph);
  }
}
