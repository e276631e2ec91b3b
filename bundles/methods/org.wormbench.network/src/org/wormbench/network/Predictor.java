package org.wormbench.network;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.wormbench.api.network.Batch;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Network;

/** Runs one model for any number of threads. Each borrows a network, so that none waits. */
public final class Predictor implements AutoCloseable {
  private final Model model;
  private final EngineChoice choice;
  private final Engine.Precision precision;
  private final Queue<Network> idle = new ConcurrentLinkedQueue<>();

  /** One permit for each network that may exist. A card has one. */
  private final Semaphore permits;

  private final int capacity;

  /** Loads nothing until the first prediction. */
  public Predictor(Model model, EngineChoice choice, Engine.Precision precision) {
    this.model = model;
    this.choice = choice;
    this.precision = precision;
    capacity = choice.accelerated() ? 1 : Runtime.getRuntime().availableProcessors();
    permits = new Semaphore(capacity);
  }

  /** The output for each of some images. */
  public List<float[]> predict(List<float[]> images) {
    permits.acquireUninterruptibly();
    Network network = idle.poll();
    try {
      if (network == null) {
        network = choice.engine().load(model.graph(), precision);
        network.setWeights(model.weights());
      }
      Batch output = network.predict(batch(model.graph().input(), images));
      return IntStream.range(0, images.size()).mapToObj(output::sample).toList();
    } finally {
      if (network != null) {
        idle.add(network);
      }
      permits.release();
    }
  }

  /** Some samples as a batch. */
  public static Batch batch(Extent extent, List<float[]> samples) {
    float[] values = new float[samples.size() * extent.size()];
    for (int i = 0; i < samples.size(); i++) {
      System.arraycopy(samples.get(i), 0, values, i * extent.size(), extent.size());
    }
    return new Batch(extent, values);
  }

  /** Waits for predictions that are under way, and frees the networks. */
  @Override
  public void close() {
    permits.acquireUninterruptibly(capacity);
    idle.forEach(Network::close);
    idle.clear();
    permits.release(capacity);
  }
}
