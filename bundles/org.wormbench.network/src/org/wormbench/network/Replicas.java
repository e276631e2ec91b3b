package org.wormbench.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.wormbench.api.Workers;
import org.wormbench.api.network.Batch;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Network;
import org.wormbench.api.network.Parameter;

/**
 * Copies of a network that each take a share of a batch on a thread of their own. On a processor
 * this is much faster than spreading each layer over the cores.
 */
final class Replicas implements AutoCloseable {
  /** Batch normalisation needs about this many samples for its statistics. */
  private static final int LEAST_SHARE = 16;

  private static final int VALIDATION_BATCH = 64;

  /** No output of a healthy network here comes near this. */
  private static final float WILD_OUTPUT = 1e4f;

  private final Graph graph;
  private final Course course;
  private final Workers workers;
  private final List<Network> networks = new ArrayList<>();
  private final float[][] results;

  Replicas(Graph graph, Course course, EngineChoice choice, int batchSize, Workers workers) {
    this.graph = graph;
    this.course = course;
    this.workers = workers;
    int count =
        choice.accelerated()
            ? 1
            : Math.max(1, Math.min(workers.threads(), batchSize / LEAST_SHARE));
    results = new float[count][graph.weightCount()];
    for (int i = 0; i < count; i++) {
      networks.add(choice.engine().load(graph, Engine.Precision.FAST));
    }
  }

  /**
   * Trains on the samples with some numbers, and returns their mean loss; NaN if an output is wild.
   * A sample depends on its number and the seed alone, so a resumed training sees the same ones.
   */
  double step(Checkpoint state, long firstSample, int count, long seed, long step, double rate) {
    List<Course.Example> examples =
        workers
            .map(
                workers.threads(),
                part ->
                    share(part, workers.threads(), count)
                        .mapToObj(
                            i ->
                                course
                                    .examples()
                                    .apply(
                                        new SplittableRandom(
                                                seed * 0x2545F4914F6CDD1DL + firstSample + i)
                                            .split()))
                        .toList())
            .stream()
            .flatMap(List::stream)
            .toList();
    double loss =
        workers
            .map(
                networks.size(),
                part ->
                    differentiate(
                        part,
                        state.model(),
                        share(part, networks.size(), count).mapToObj(examples::get).toList()))
            .stream()
            .mapToDouble(Double::doubleValue)
            .average()
            .orElseThrow();
    workers.map(
        graph.parameters().size(),
        index -> {
          Parameter parameter = graph.parameters().get(index);
          average(parameter.offset(), parameter.offset() + parameter.size());
          Adam.step(state, parameter, results[0], step, rate);
          return parameter;
        });
    return loss;
  }

  private static IntStream share(int part, int parts, int count) {
    return IntStream.range(part * count / parts, (part + 1) * count / parts);
  }

  private double differentiate(int part, Model model, List<Course.Example> examples) {
    double[] losses = new double[examples.size()];
    networks.get(part).setWeights(model.weights());
    networks
        .get(part)
        .differentiate(
            input(examples),
            output -> {
              List<float[]> gradients = new ArrayList<>();
              for (int i = 0; i < losses.length; i++) {
                float[] values = output.sample(i);
                float[] gradient = new float[values.length];
                losses[i] = course.loss().of(values, examples.get(i).target(), gradient);
                for (int k = 0; k < gradient.length; k++) {
                  gradient[k] /= losses.length;
                  losses[i] = Math.abs(values[k]) < WILD_OUTPUT ? losses[i] : Double.NaN;
                }
                gradients.add(gradient);
              }
              return Predictor.batch(output.extent(), gradients);
            },
            results[part]);
    return Arrays.stream(losses).average().orElseThrow();
  }

  private Batch input(List<Course.Example> examples) {
    return Predictor.batch(graph.input(), examples.stream().map(Course.Example::image).toList());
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

  /** The mean loss on the validation examples. */
  double validate(Model model) {
    List<Course.Example> all = course.validation();
    return workers
            .map(
                networks.size(),
                part -> {
                  networks.get(part).setWeights(model.weights());
                  double sum = 0;
                  for (int from = part * VALIDATION_BATCH;
                      from < all.size();
                      from += networks.size() * VALIDATION_BATCH) {
                    List<Course.Example> some =
                        all.subList(from, Math.min(all.size(), from + VALIDATION_BATCH));
                    Batch output = networks.get(part).predict(input(some));
                    for (int i = 0; i < some.size(); i++) {
                      sum +=
                          course
                              .loss()
                              .of(
                                  output.sample(i),
                                  some.get(i).target(),
                                  new float[output.extent().size()]);
                    }
                  }
                  return sum;
                })
            .stream()
            .mapToDouble(Double::doubleValue)
            .sum()
        / all.size();
  }

  /** Stops the workers first, because one may still be inside a network. */
  @Override
  public void close() {
    workers.close();
    networks.forEach(Network::close);
  }
}
