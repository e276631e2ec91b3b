package org.wormbench.network;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Layer;
import org.wormbench.api.network.Parameter;

/**
 * A network with its weights.
 *
 * @param task what its input and its output mean, so that one kind is never taken for another
 */
public record Model(String task, Graph graph, float[] weights) {
  /** Its first layers up to a named one, for an input of any extent that they fit. */
  public Model upTo(String layer, Extent input) {
    int count = graph.layers().stream().map(Layer::name).toList().indexOf(layer) + 1;
    Graph start = new Graph(input, graph.layers().subList(0, count));
    return new Model(task, start, Arrays.copyOf(weights, start.weightCount()));
  }

  /** A model that is ready to train, with He's normal weights and a small last layer. */
  public static Model untrained(String task, Graph graph, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    float[] weights = new float[graph.weightCount()];
    for (Parameter parameter : graph.parameters()) {
      int end = parameter.offset() + parameter.size();
      if (parameter.shape().size() > 1) {
        double gain = parameter.layer().equals(graph.output().name()) ? 0.1 : 1;
        double spread = gain * Math.sqrt((double) parameter.shape().get(0) / parameter.size());
        for (int i = parameter.offset(); i < end; i++) {
          weights[i] = (float) (spread * random.nextGaussian());
        }
      } else if (parameter.role() == Parameter.Role.WEIGHT
          || parameter.role() == Parameter.Role.VARIANCE) {
        Arrays.fill(weights, parameter.offset(), end, 1);
      }
    }
    return new Model(task, graph, weights);
  }
}
