package org.wormbench.network;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.wormbench.api.network.Batch;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Network;

/**
 * Compares an accelerated engine with one on the processor, on a small network with the usual kinds
 * of layer.
 */
final class EngineCheck {
  private static final int SIDE = 16;

  /** A card may multiply in shorter floats, which costs about a thousandth. */
  private static final double TOLERANCE = 0.02;

  private EngineCheck() {}

  /** Why the engine cannot be relied on, as a phrase; empty if it can. */
  static Optional<String> fault(Engine engine, Engine reference) {
    GraphBuilder layers = new GraphBuilder();
    String features = layers.activation(layers.convolution(Graph.INPUT, 4, 3, 1));
    layers.dense(layers.maxPool(features, 2), 4);
    Graph graph = layers.build(SIDE);
    RandomGenerator random = new SplittableRandom(1);
    float[] weights = positive(graph.weightCount(), random);
    Batch input = new Batch(graph.input(), positive(2 * SIDE * SIDE, random));
    float[] wanted = predict(reference, graph, weights, input);
    try {
      float[] found = predict(engine, graph, weights, input);
      boolean agrees =
          IntStream.range(0, wanted.length)
              .allMatch(i -> Math.abs(found[i] / wanted[i] - 1) < TOLERANCE);
      return agrees
          ? Optional.empty()
          : Optional.of("a small network does not give the processor's answer on it");
    } catch (RuntimeException | LinkageError e) {
      return Optional.of("a small network failed on it with " + e);
    }
  }

  /** Positive numbers are valid variances, and keep the outputs away from 0. */
  private static float[] positive(int count, RandomGenerator random) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = 0.1f + random.nextFloat();
    }
    return values;
  }

  private static float[] predict(Engine engine, Graph graph, float[] weights, Batch input) {
    try (Network network = engine.load(graph, Engine.Precision.FULL)) {
      network.setWeights(weights);
      return network.predict(input).values();
    }
  }
}
