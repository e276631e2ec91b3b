package org.wormbench.strain.learn;

import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Model;
import org.wormbench.strain.maps.PostureMap;

/** The networks of one model, which judge a map together. Any number of threads may use it. */
public final class NetworkEnsemble implements AutoCloseable {
  private final List<MapNetwork> networks;

  /** Loads nothing until the first map. */
  public NetworkEnsemble(List<Model> models, EngineChoice choice) {
    networks = models.stream().map(model -> new MapNetwork(model, choice)).toList();
  }

  /** The mean of their scores. */
  public ScoreSeries evidence(PostureMap map) {
    List<List<double[]>> each = networks.stream().map(network -> network.steps(map)).toList();
    return new ScoreSeries(
        map,
        IntStream.range(0, each.get(0).size())
            .mapToObj(step -> StrainScores.mean(each.stream().map(own -> own.get(step)).toList()))
            .toList());
  }

  @Override
  public void close() {
    networks.forEach(MapNetwork::close);
  }
}
