package org.wormbench.network.dl4j;

import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.ConvolutionMode;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.WorkspaceMode;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.graph.ReshapeVertex;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.BatchNormalization;
import org.deeplearning4j.nn.conf.layers.ConvolutionLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.GlobalPoolingLayer;
import org.deeplearning4j.nn.conf.layers.PoolingType;
import org.deeplearning4j.nn.conf.layers.SubsamplingLayer;
import org.deeplearning4j.nn.conf.layers.Upsampling2D;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.activations.impl.ActivationLReLU;
import org.nd4j.linalg.learning.config.NoOp;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Layer;
import org.wormbench.api.network.Parameter;

/** A graph in Deeplearning4j's terms. */
final class Dl4jGraphBuilder {
  private static final String UNTAPPED = "untapped input";

  private Dl4jGraphBuilder() {}

  static ComputationGraphConfiguration of(Graph graph, GradientCapture tap) {
    Extent input = graph.input();
    ComputationGraphConfiguration.GraphBuilder builder =
        new NeuralNetConfiguration.Builder()
            .updater(new NoOp())
            .activation(Activation.IDENTITY)
            .convolutionMode(ConvolutionMode.Truncate)
            // Gradients from outside need the activations to outlive a workspace of the library's
            // own.
            .trainingWorkspaceMode(WorkspaceMode.NONE)
            .inferenceWorkspaceMode(WorkspaceMode.NONE)
            .graphBuilder()
            .addInputs(UNTAPPED)
            .addLayer(Graph.INPUT, new ActivationLayer(tap), UNTAPPED)
            .setInputTypes(
                InputType.convolutional(input.height(), input.width(), input.channels()));
    for (Layer layer : graph.layers()) {
      if (layer instanceof Layer.Sum sum) {
        builder.addVertex(
            sum.name(), new ElementWiseVertex(ElementWiseVertex.Op.Add), sum.input(), sum.other());
      } else if (layer instanceof Layer.Reshape step) {
        Extent to = step.extent();
        builder.addVertex(
            step.name(),
            new ReshapeVertex('c', new int[] {-1, to.channels(), to.height(), to.width()}, null),
            step.input());
      } else {
        builder.addLayer(layer.name(), of(layer), layer.input());
      }
    }
    return builder.setOutputs(graph.output().name()).build();
  }

  private static org.deeplearning4j.nn.conf.layers.Layer of(Layer layer) {
    if (layer instanceof Layer.Convolution step) {
      return of(step.general());
    } else if (layer instanceof Layer.DilatedConvolution step) {
      return new ConvolutionLayer.Builder(step.kernelDown(), step.kernelAcross())
          .stride(step.strideDown(), step.strideAcross())
          .dilation(1, step.dilation())
          .padding(step.kernelDown() / 2, step.dilation() * (step.kernelAcross() / 2))
          .nOut(step.filters())
          .hasBias(false)
          .build();
    } else if (layer instanceof Layer.BatchNorm step) {
      // With no decay, the "gradient" of a statistic is the stored value less the batch's.
      return new BatchNormalization.Builder().eps(step.epsilon()).decay(0).useLogStd(false).build();
    } else if (layer instanceof Layer.LeakyRelu step) {
      return new ActivationLayer(new ActivationLReLU(step.slope()));
    } else if (layer instanceof Layer.MaxPool step) {
      return new SubsamplingLayer.Builder(PoolingType.MAX)
          .kernelSize(step.side(), step.side())
          .stride(step.side(), step.side())
          .build();
    } else if (layer instanceof Layer.Upsample step) {
      return new Upsampling2D.Builder(step.side()).build();
    } else if (layer instanceof Layer.GlobalAverage) {
      return new GlobalPoolingLayer(PoolingType.AVG);
    } else if (layer instanceof Layer.Dense step) {
      return new DenseLayer.Builder().nOut(step.units()).build();
    }
    throw new IllegalArgumentException("Deeplearning4j has no " + layer);
  }

  /** A parameter's name in Deeplearning4j. */
  static String name(Parameter parameter, Graph graph) {
    boolean normalises =
        graph.layers().stream()
            .anyMatch(
                layer ->
                    layer instanceof Layer.BatchNorm && layer.name().equals(parameter.layer()));
    return parameter.layer()
        + "_"
        + switch (parameter.role()) {
          case WEIGHT -> normalises ? "gamma" : "W";
          case BIAS -> normalises ? "beta" : "b";
          case MEAN -> "mean";
          case VARIANCE -> "var";
        };
  }
}
