package org.wormbench.strain.learn;

import java.util.List;
import java.util.random.RandomGenerator;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Layer;
import org.wormbench.network.GraphBuilder;
import org.wormbench.network.Model;
import org.wormbench.network.TrainingTask;

/** The paper's convolutional autoencoder, from a {@link AlignedCrop} to 32 values and back. */
public final class Autoencoder {
  /** What its model file is for. */
  public static final String TASK = "posture-autoencoder";

  /** The size of the embedding. */
  public static final int VALUES = 32;

  private static final List<Integer> FILTERS = List.of(8, 16, 32, 32, 64);
  private static final Extent CORE = new Extent(64, 4, 4);
  private static final int MOST_SHIFT = 3;

  private Autoencoder() {}

  /** One that knows nothing yet. */
  public static Model untrained(long seed) {
    return Model.untrained(TASK, graph(), seed);
  }

  /** Whether a model has its layers. */
  public static boolean isOne(Model model) {
    return model.graph().equals(graph());
  }

  private static Graph graph() {
    GraphBuilder layers = new GraphBuilder(0.1);
    String last = Graph.INPUT;
    for (int filters : FILTERS) {
      last =
          layers.activation(layers.convolution(last, filters, Graph.INPUT.equals(last) ? 5 : 3, 2));
    }
    last = layers.normalisation(layers.dense(last, VALUES));
    last = layers.activation(layers.reshape(layers.dense(last, CORE.size()), CORE));
    for (int i = FILTERS.size() - 2; i >= 0; i--) {
      last = layers.activation(layers.convolution(layers.upsample(last, 2), FILTERS.get(i), 3, 1));
    }
    layers.convolution(layers.upsample(layers.convolution(last, 2, 3, 1), 2), 1, 3, 1);
    return layers.build(AlignedCrop.SIDE);
  }

  /** Its first half, whose output is the embedding. */
  public static Model encoder(Model whole) {
    String code =
        whole.graph().layers().stream()
            .map(Layer::name)
            .filter(name -> whole.graph().extent(name).size() == VALUES)
            .reduce((one, later) -> later)
            .orElseThrow();
    return whole.upTo(code, whole.graph().input());
  }

  /**
   * The training task: to reconstruct randomly shifted and flipped crops with the least L1 error.
   */
  public static TrainingTask trainingTask(List<AlignedCrop> training, List<AlignedCrop> check) {
    return new TrainingTask(
        random -> example(training, random),
        Autoencoder::loss,
        check.stream()
            .map(AlignedCrop::values)
            .map(image -> new TrainingTask.Example(image, image))
            .toList());
  }

  private static TrainingTask.Example example(List<AlignedCrop> training, RandomGenerator random) {
    float[] image =
        training
            .get(random.nextInt(training.size()))
            .moved(
                random.nextInt(-MOST_SHIFT, MOST_SHIFT + 1),
                random.nextInt(-MOST_SHIFT, MOST_SHIFT + 1),
                random.nextBoolean(),
                random.nextBoolean());
    return new TrainingTask.Example(image, image);
  }

  private static double loss(float[] output, float[] target, float[] gradient) {
    double sum = 0;
    for (int i = 0; i < output.length; i++) {
      sum += Math.abs(output[i] - target[i]);
      gradient[i] += Math.signum(output[i] - target[i]) / output.length;
    }
    return sum / output.length;
  }

  /** The L1 error on some crops of the mean image of others, which a model must beat. */
  public static double errorOfMean(List<AlignedCrop> training, List<AlignedCrop> check) {
    float[] mean = new float[AlignedCrop.SIDE * AlignedCrop.SIDE];
    for (AlignedCrop crop : training) {
      float[] values = crop.values();
      for (int i = 0; i < mean.length; i++) {
        mean[i] += values[i] / training.size();
      }
    }
    return check.stream()
        .mapToDouble(crop -> loss(mean, crop.values(), new float[mean.length]))
        .average()
        .orElseThrow();
  }
}
