package org.wormbench.segmentation.looks;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.network.GraphBuilder;
import org.wormbench.network.Model;
import org.wormbench.network.ModelFile;
import org.wormbench.network.TrainingTask;
import org.wormbench.synthesis.LabelledImage;
import org.wormbench.synthesis.PixelLabels;
import org.wormbench.synthesis.TrainingScenes;

/**
 * The U-Net that tells a worm's pixels from the rest: its layers, its input, and its loss. It works
 * at half the resolution of its input, and gives a channel for each of a cell's four pixels.
 */
public final class UnetModel {
  /** Its task in a model file. */
  public static final String TASK = "worm-pixels";

  /** The sides of an input are multiples of this. */
  static final int STRIDE = 16;

  /** Body, midline and tip. */
  static final int MAPS = 3;

  static final int INPUT_CHANNELS = 2;

  private static final String BUILT_IN = "looks.safetensors";
  private static final int TRAINING_SIDE = 80;
  private static final int VALIDATION_EXAMPLES = 512;
  private static final int LOCAL_MEAN_PX = 41;

  /** The weight of each map in the loss. The rarer its pixels, the more they count. */
  private static final float[] MAP_WEIGHTS = {1, 1.5f, 3};

  /** The softplus function is tabulated in steps of this many to a unit, from 0 down. */
  private static final int TABLE_STEPS = 64;

  private static final double[] SOFTPLUS =
      IntStream.range(0, 16 * TABLE_STEPS)
          .mapToDouble(i -> Math.log1p(Math.exp(-(i + 0.5) / TABLE_STEPS)))
          .toArray();
  private static final double[] SIGMOID =
      Arrays.stream(SOFTPLUS).map(soft -> -Math.expm1(-soft)).toArray();

  private UnetModel() {}

  /** The model that ships with Wormbench. {@code releng/recipes/looks-model} makes it. */
  public static Model builtIn() {
    try (InputStream bytes = UnetModel.class.getResourceAsStream(BUILT_IN)) {
      return ModelFile.read(bytes.readAllBytes(), BUILT_IN, TASK);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A user's model. */
  public static Model read(Path file) {
    Model model = ModelFile.read(file, TASK);
    if (!model.graph().equals(untrained(0).graph())) {
      throw new InputException(
          file + " has other layers than the segmenter's network.",
          "Train it again with 'wormbench pretrain-segmenter'.");
    }
    return model;
  }

  /** A model to train. */
  public static Model untrained(long seed) {
    GraphBuilder layers = new GraphBuilder(DnnPredictor.SLOPE);
    int[] filters = {16, 32, 48, 64};
    String[] skips = new String[filters.length];
    String last = Graph.INPUT;
    for (int level = 0; level < filters.length; level++) {
      last = layers.activation(layers.convolution(last, filters[level], level == 0 ? 5 : 3, 2));
      last = layers.activation(layers.convolution(last, filters[level], 3, 1));
      skips[level] = last;
    }
    last = layers.sum(last, layers.activation(layers.convolution(last, filters[3], 3, 1)));
    for (int level = filters.length - 2; level >= 0; level--) {
      last =
          layers.sum(
              skips[level], layers.upsample(layers.convolution(last, filters[level], 1, 1), 2));
      last = layers.activation(layers.convolution(last, Math.max(24, filters[level]), 3, 1));
    }
    layers.convolution(last, 4 * MAPS, 1, 1);
    return Model.untrained(
        TASK, layers.build(new Extent(INPUT_CHANNELS, TRAINING_SIDE, TRAINING_SIDE)), seed);
  }

  /**
   * The network's input: the image less its local mean, compressed at two gains.
   *
   * @param contrast that of a typical worm, in the image's units; negative for a dark one
   */
  static float[] input(Plane image, double contrast) {
    float[] values = image.values();
    float[] mean = Cv.boxMean(image, LOCAL_MEAN_PX).values();
    float[] input = new float[INPUT_CHANNELS * values.length];
    float gain = (float) (1 / contrast);
    for (int i = 0; i < values.length; i++) {
      float value = gain * (values[i] - mean[i]);
      input[i] = 5 * value / (1 + 3 * Math.abs(value));
      input[values.length + i] = 1.5f * value / (1 + 0.3f * Math.abs(value));
    }
    return input;
  }

  /** Where a pixel of one map lies in the output for an input of some size. */
  static int outputIndex(int map, int x, int y, int width, int height) {
    int channel = 4 * map + 2 * (y & 1) + (x & 1);
    return (channel * (height / 2) + y / 2) * (width / 2) + x / 2;
  }

  /** The training task on some scenes, validated on others that are drawn alike. */
  public static TrainingTask trainingTask(TrainingScenes scenes) {
    Function<RandomGenerator, TrainingTask.Example> examples =
        random -> {
          LabelledImage scene = scenes.draw(TRAINING_SIDE, random);
          return new TrainingTask.Example(input(scene.image(), 1), target(scene.labels()));
        };
    SplittableRandom random = new SplittableRandom(-1);
    return new TrainingTask(
        examples,
        UnetModel::loss,
        Stream.generate(() -> examples.apply(random)).limit(VALIDATION_EXAMPLES).toList());
  }

  private static float[] target(PixelLabels labels) {
    List<Plane> maps = List.of(labels.body(), labels.midline(), labels.tip());
    float[] target = new float[MAPS * TRAINING_SIDE * TRAINING_SIDE];
    for (int map = 0; map < MAPS; map++) {
      Plane plane = maps.get(map);
      for (int y = 0; y < TRAINING_SIDE; y++) {
        for (int x = 0; x < TRAINING_SIDE; x++) {
          target[outputIndex(map, x, y, TRAINING_SIDE, TRAINING_SIDE)] = plane.at(x, y);
        }
      }
    }
    return target;
  }

  /** Binary cross-entropy over the pixels whose label is known. */
  private static double loss(float[] output, float[] target, float[] gradient) {
    int area = output.length / MAPS;
    double sum = 0;
    for (int i = 0; i < output.length; i++) {
      if (target[i] != PixelLabels.UNKNOWN) {
        float weight = MAP_WEIGHTS[i / area] / area;
        int step = (int) Math.min(SOFTPLUS.length - 1, Math.abs(output[i]) * TABLE_STEPS);
        double probability = output[i] > 0 ? 1 - SIGMOID[step] : SIGMOID[step];
        sum += weight * (Math.max(0, output[i]) - output[i] * target[i] + SOFTPLUS[step]);
        gradient[i] += (float) (weight * (probability - target[i]));
      }
    }
    return sum;
  }
}
