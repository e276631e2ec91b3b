package org.wormbench.network.dl4j;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.wormbench.api.network.Batch;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Network;
import org.wormbench.api.network.Parameter;

/** A graph as a computation graph of Deeplearning4j, on whichever backend has been started. */
final class Dl4jNetwork implements Network {
  private final Graph graph;
  private final GradientCapture tap = new GradientCapture();
  private final ComputationGraph network;

  Dl4jNetwork(Graph graph) {
    this.graph = graph;
    network =
        LiveArrays.during(
            () -> {
              ComputationGraph made = new ComputationGraph(Dl4jGraphBuilder.of(graph, tap));
              made.init();
              made.initGradientsView();
              return made;
            });
  }

  @Override
  public void setWeights(float[] weights) {
    for (Parameter parameter : graph.parameters()) {
      LiveArrays.during(
          () -> {
            INDArray stored =
                inOurOrder(parameter, network.getParam(Dl4jGraphBuilder.name(parameter, graph)));
            return stored.assign(
                Nd4j.create(
                    Arrays.copyOfRange(
                        weights, parameter.offset(), parameter.offset() + parameter.size()),
                    stored.shape(),
                    'c'));
          });
    }
  }

  /** Deeplearning4j keeps a dense layer as inputs by units. */
  private static INDArray inOurOrder(Parameter parameter, INDArray array) {
    return parameter.shape().size() == 2 ? array.transpose() : array;
  }

  @Override
  public Batch predict(Batch input) {
    return LiveArrays.during(() -> batch(network.outputSingle(false, array(input))));
  }

  @Override
  public void differentiate(Batch input, UnaryOperator<Batch> outputGradient, float[] result) {
    differentiateInput(input, outputGradient, result);
  }

  @Override
  public Batch differentiateInput(
      Batch input, UnaryOperator<Batch> outputGradient, float[] result) {
    return LiveArrays.during(() -> backpropagate(input, outputGradient, result));
  }

  private Batch backpropagate(Batch input, UnaryOperator<Batch> outputGradient, float[] result) {
    INDArray output =
        network.feedForward(new INDArray[] {array(input)}, true, false).get(graph.output().name());
    Gradient gradient =
        network.backpropGradient(
            Nd4j.create(outputGradient.apply(batch(output)).values(), output.shape(), 'c'));
    for (Parameter parameter : graph.parameters()) {
      String name = Dl4jGraphBuilder.name(parameter, graph);
      INDArray values = gradient.getGradientFor(name);
      if (!parameter.isLearnt()) {
        values = network.getParam(name).reshape(values.shape()).sub(values);
      }
      System.arraycopy(
          flat(inOurOrder(parameter, values)), 0, result, parameter.offset(), parameter.size());
    }
    Batch back = new Batch(input.extent(), flat(tap.take()));
    network.clear();
    return back;
  }

  private static INDArray array(Batch batch) {
    Extent extent = batch.extent();
    return Nd4j.create(
        batch.values(),
        new long[] {batch.count(), extent.channels(), extent.height(), extent.width()},
        'c');
  }

  private Batch batch(INDArray output) {
    return new Batch(graph.extent(graph.output().name()), flat(output));
  }

  private static float[] flat(INDArray array) {
    return array.dup('c').data().asFloat();
  }

  @Override
  public void close() {
    network.clear();
  }
}
