package org.wormbench.tests.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Layer;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.GraphBuilder;
import org.wormbench.network.Model;
import org.wormbench.network.ModelTrainer;
import org.wormbench.network.TrainingSchedule;
import org.wormbench.network.TrainingTask;

/** A small network with most kinds of layer, and something for it to learn. */
public final class ToyNetworks {
  public static final String TASK = "toy";
  public static final int SIDE = 14;

  private ToyNetworks() {}

  /** The network, untrained. */
  public static Model model() {
    GraphBuilder layers = new GraphBuilder();
    String last =
        layers.residual(layers.maxPool(layers.convolution(Graph.INPUT, 4, 5, 1), 2), 6, 2, true);
    layers.dense(layers.activation(layers.dense(layers.activation(last), 8)), 2);
    return Model.untrained(TASK, layers.build(SIDE), 1);
  }

  /** The toy model on the output of one convolution, as one model. */
  public static Model after(Model below, Model toy) {
    List<Layer> layers = new ArrayList<>(toy.graph().layers());
    Layer.Convolution stem = (Layer.Convolution) layers.get(0);
    layers.set(
        0,
        new Layer.Convolution(stem.name(), "below", stem.filters(), stem.kernel(), stem.stride()));
    layers.add(0, new Layer.Convolution("below", Graph.INPUT, 1, 3, 1));
    float[] weights = Arrays.copyOf(below.weights(), below.weights().length + toy.weights().length);
    System.arraycopy(toy.weights(), 0, weights, below.weights().length, toy.weights().length);
    return new Model(TASK, new Graph(toy.graph().input(), layers), weights);
  }

  /** A built-in engine. */
  public static Engine engine(String id) {
    return BuiltIns.named(Engine.class, id);
  }

  /** To say where a spot lies. */
  public static TrainingTask trainingTask() {
    Function<RandomGenerator, TrainingTask.Example> examples =
        random -> {
          float[] place = {random.nextFloat(-1, 1), random.nextFloat(-1, 1)};
          float[] image = new float[SIDE * SIDE];
          for (int i = 0; i < image.length; i++) {
            image[i] =
                (float)
                    Math.exp(
                        -Math.hypot(i % SIDE - 6.5 - 5 * place[0], i / SIDE - 6.5 - 5 * place[1])
                            / 2);
          }
          return new TrainingTask.Example(image, place);
        };
    Random random = new Random(0);
    return new TrainingTask(
        examples,
        ToyNetworks::squares,
        Stream.generate(() -> examples.apply(random)).limit(70).toList());
  }

  private static double squares(float[] output, float[] target, float[] gradient) {
    double sum = 0;
    for (int i = 0; i < output.length; i++) {
      sum += (output[i] - target[i]) * (output[i] - target[i]);
      gradient[i] += 2 * (output[i] - target[i]);
    }
    return sum;
  }

  /** A training on two threads. */
  public static ModelTrainer training(String engine, int samples, double learningRate) {
    return new ModelTrainer(
        trainingTask(),
        new TrainingSchedule(samples, Optional.empty(), 1280, 32, learningRate, 0, 1),
        EngineChoice.named(engine(engine), Engine.Use.TRAINING),
        2);
  }
}
