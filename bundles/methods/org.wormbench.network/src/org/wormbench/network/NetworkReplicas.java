package org.wormbench.network;

import java.util.ArrayList;
import java.util.List;
import org.wormbench.api.Workers;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Network;
import org.wormbench.api.network.Parameter;

/**
 * Copies of a network that each take a share of a batch on a thread of their own. On a processor
 * this is much faster than spreading each layer over the cores.
 */
public final class NetworkReplicas implements AutoCloseable {
  private final Checkpoint state;
  private final List<Network> networks = new ArrayList<>();
  private final float[][] results;

  /** Loads so many copies. The arrays of the state are changed in place. */
  public NetworkReplicas(Checkpoint state, EngineChoice choice, int copies) {
    this.state = state;
    Graph graph = state.model().graph();
    results = new float[copies][graph.weightCount()];
    for (int i = 0; i < copies; i++) {
      networks.add(choice.engine().load(graph, Engine.Precision.FAST));
    }
  }

  /** One of the copies, with the latest weights. */
  public Network network(int copy) {
    networks.get(copy).setWeights(state.model().weights());
    return networks.get(copy);
  }

  /** Where a copy is to leave its gradient. */
  public float[] result(int copy) {
    return results[copy];
  }

  /** Takes one step of the optimiser, by the mean of the copies' gradients. */
  public void descend(long step, double rate, Workers workers) {
    List<Parameter> parameters = state.model().graph().parameters();
    workers.map(
        parameters.size(),
        index -> {
          Parameter parameter = parameters.get(index);
          average(parameter.offset(), parameter.offset() + parameter.size());
          Adam.step(state, parameter, results[0], step, rate);
          return parameter;
        });
  }

  /** Leaves the mean of all results in the first. */
  private void average(int from, int to) {
    float[] sum = results[0];
    for (int part = 1; part < results.length; part++) {
      float[] other = results[part];
      float weight = 1f / (part + 1);
      for (int i = from; i < to; i++) {
        sum[i] += weight * (other[i] - sum[i]);
      }
    }
  }

  @Override
  public void close() {
    networks.forEach(Network::close);
  }
}
