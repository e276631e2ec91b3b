package org.wormbench.strain.learn;

import java.util.ArrayList;
import java.util.List;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Layer;
import org.wormbench.api.network.Parameter;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.GraphBuilder;
import org.wormbench.network.Model;
import org.wormbench.network.Predictor;
import org.wormbench.strain.maps.PostureMap;
import org.wormbench.strain.maps.PostureModes;

/**
 * The paper's dilated, fully convolutional classifier, on maps of any length. Its mean over time is
 * taken here, after the last layer, which gives the same scores and also shows where they come
 * from.
 */
final class MapNetwork implements AutoCloseable {
  /** The columns of a map for each step of the output. */
  static final int STRIDE = 32;

  private static final List<Integer> STRIDED = List.of(32, 32, 48, 48, 48);
  private static final List<Integer> DILATIONS = List.of(2, 4, 2, 1);
  private static final int TILE = 4096;

  /** No output depends on a column that is farther away than this. */
  private static final int MARGIN = 11 * STRIDE;

  private final Model model;
  private final Extent features;
  private final Predictor predictor;

  /** Loads nothing until the first map. */
  MapNetwork(Model model, EngineChoice choice) {
    this.model = model;
    List<Layer> layers = model.graph().layers();
    Model body =
        model.upTo(
            layers.get(layers.size() - 2).input(),
            new Extent(model.graph().input().channels(), model.graph().input().height(), TILE));
    features = body.graph().extent(body.graph().output().name());
    predictor = new Predictor(body, choice, Engine.Precision.FULL);
  }

  /**
   * The graph for an embedding of so many values. Angles are an image, as in the paper. Other
   * embeddings have no order, so their values are channels.
   */
  static Graph graph(int rows, int strains) {
    boolean ordered = rows == PostureModes.ANGLES;
    List<Integer> kernel = List.of(ordered ? 3 : 1, 3);
    GraphBuilder layers = new GraphBuilder(0.1);
    String last =
        layers.activation(
            layers.dilated(
                Graph.INPUT,
                ordered ? 8 : STRIDED.get(0),
                List.of(ordered ? 7 : 1, 7),
                List.of(1, 1),
                1));
    for (int i = 0; i < STRIDED.size(); i++) {
      last =
          layers.activation(
              layers.dilated(last, STRIDED.get(i), kernel, List.of(i < 2 ? 2 : 1, 2), 1));
    }
    for (int dilation : DILATIONS) {
      last =
          layers.activation(
              layers.dilated(
                  last, STRIDED.get(STRIDED.size() - 1), kernel, List.of(1, 1), dilation));
    }
    layers.dense(layers.globalAverage(last), strains);
    return layers.build(
        ordered
            ? new Extent(1, rows, MapAugmenter.COLUMNS)
            : new Extent(rows, 1, MapAugmenter.COLUMNS));
  }

  /** The strains' scores at each step of a map. */
  List<double[]> steps(PostureMap map) {
    List<double[]> steps = new ArrayList<>();
    for (int first = 0; first < map.columns(); first += TILE - 2 * MARGIN) {
      float[] tile = new float[map.rows().length * TILE];
      int from = Math.max(0, first - MARGIN);
      int to = Math.min(map.columns(), first - MARGIN + TILE);
      for (int row = 0; row < map.rows().length; row++) {
        System.arraycopy(
            map.rows()[row], from, tile, row * TILE + from - first + MARGIN, to - from);
      }
      float[] found = predictor.predict(List.of(tile)).get(0);
      for (int column = first;
          column < Math.min(map.columns(), first + TILE - 2 * MARGIN);
          column += STRIDE) {
        steps.add(scores(found, (column - first + MARGIN) / STRIDE));
      }
    }
    return steps;
  }

  private double[] scores(float[] found, int step) {
    Graph graph = model.graph();
    int weights = graph.parameter(graph.output(), Parameter.Role.WEIGHT).offset();
    Parameter biases = graph.parameter(graph.output(), Parameter.Role.BIAS);
    double[] means = new double[features.channels()];
    for (int row = 0; row < means.length * features.height(); row++) {
      means[row / features.height()] += found[row * features.width() + step] / features.height();
    }
    double[] scores = new double[biases.size()];
    for (int strain = 0; strain < scores.length; strain++) {
      scores[strain] = model.weights()[biases.offset() + strain];
      for (int k = 0; k < means.length; k++) {
        scores[strain] += means[k] * model.weights()[weights + strain * means.length + k];
      }
    }
    return scores;
  }

  @Override
  public void close() {
    predictor.close();
  }
}
