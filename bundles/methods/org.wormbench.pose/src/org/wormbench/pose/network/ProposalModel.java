package org.wormbench.pose.network;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.network.GraphBuilder;
import org.wormbench.network.Model;
import org.wormbench.network.ModelFile;
import org.wormbench.network.TrainingTask;

/** The kind of model whose proposals {@code pose} uses. */
public final class ProposalModel {
  /** Its task in a model file. */
  public static final String TASK = "pose-proposals";

  private static final String STARTER = "starter.safetensors";
  private static final int VALIDATION_EXAMPLES = 2000;

  private ProposalModel() {}

  /** The model that ships with Wormbench. {@code releng/recipes/starter-model} makes it. */
  public static Model starter() throws IOException {
    try (InputStream bytes = ProposalModel.class.getResourceAsStream(STARTER)) {
      return ModelFile.read(bytes.readAllBytes(), STARTER, TASK);
    }
  }

  /** A user's model. */
  public static Model read(Path file) {
    Model model = ModelFile.read(file, TASK);
    Graph graph = model.graph();
    if (!graph.input().equals(new Extent(1, NetworkInput.SIDE, NetworkInput.SIDE))
        || graph.extent(graph.output().name()).size() != PoseHypotheses.OUTPUTS) {
      throw new InputException(
          file + " has an input or an output of the wrong size.",
          "Train it again with 'wormbench pretrain'.");
    }
    return model;
  }

  /**
   * A model to train. It ends in dense layers and not in a global average, because it must say
   * where things are.
   */
  public static Model untrained(long seed) {
    GraphBuilder layers = new GraphBuilder();
    String last = layers.convolution(Graph.INPUT, 32, 5, 2);
    for (int filters : new int[] {64, 96}) {
      last = layers.residual(layers.residual(last, filters, 2, true), filters, 1, false);
    }
    last = layers.activation(layers.residual(last, 160, 2, true));
    last = layers.activation(layers.dense(last, 384));
    layers.dense(layers.activation(layers.dense(last, 384)), PoseHypotheses.OUTPUTS);
    return Model.untrained(TASK, layers.build(NetworkInput.SIDE), seed);
  }

  /**
   * The training task: postures from a prior, drawn by a painter, and validated on others drawn
   * alike.
   */
  public static TrainingTask trainingTask(ShapeGenerator.Prior prior, Synthesizer.Painter painter) {
    Function<RandomGenerator, TrainingTask.Example> examples =
        random -> {
          Synthesizer.Drawing drawing =
              painter.draw(
                  prior.sample(random), NetworkInput.SIDE, Synthesizer.Framing.FILLED, random);
          return new TrainingTask.Example(
              NetworkInput.of(drawing.image()), PoseHypotheses.target(drawing.line()));
        };
    SplittableRandom random = new SplittableRandom(-1);
    return new TrainingTask(
        examples,
        PoseHypotheses::loss,
        Stream.generate(() -> examples.apply(random)).limit(VALIDATION_EXAMPLES).toList());
  }
}
