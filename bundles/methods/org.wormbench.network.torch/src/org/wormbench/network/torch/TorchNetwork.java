package org.wormbench.network.torch;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.pytorch.BoolOptional;
import org.bytedeco.pytorch.NoGradGuard;
import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.TensorOptional;
import org.bytedeco.pytorch.TensorVector;
import org.bytedeco.pytorch.global.torch;
import org.bytedeco.pytorch.global.torch.MemoryFormat;
import org.bytedeco.pytorch.global.torch.ScalarType;
import org.wormbench.api.network.Batch;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Layer;
import org.wormbench.api.network.Network;
import org.wormbench.api.network.Parameter;

/** A graph as calls to libtorch's functions, on views of one flat array of weights. */
final class TorchNetwork implements Network {

  private final Graph graph;
  private final ScalarType type;
  private final Tensor weights;
  private final Tensor measured;

  TorchNetwork(Graph graph, boolean bfloat16) {
    this.graph = graph;
    type = bfloat16 ? ScalarType.BFloat16 : ScalarType.Float;
    weights = torch.zeros(graph.weightCount());
    measured = torch.zeros(graph.weightCount());
  }

  @Override
  public void setWeights(float[] values) {
    weights.data_ptr_float().put(values, 0, graph.weightCount());
  }

  @Override
  public Batch predict(Batch input) {
    try (PointerScope scope = new PointerScope();
        NoGradGuard guard = new NoGradGuard()) {
      return batch(new Pass(false).run(tensor(input)));
    }
  }

  @Override
  public void differentiate(Batch input, UnaryOperator<Batch> outputGradient, float[] result) {
    try (PointerScope scope = new PointerScope()) {
      backward(tensor(input), outputGradient, result);
    }
  }

  @Override
  public Batch differentiateInput(
      Batch input, UnaryOperator<Batch> outputGradient, float[] result) {
    try (PointerScope scope = new PointerScope()) {
      return new Batch(
          input.extent(),
          values(backward(tensor(input).requires_grad_(true), outputGradient, result).back()));
    }
  }

  /** The gradients of the parameters, and then that of the input if it asks for one. */
  private TensorVector backward(Tensor input, UnaryOperator<Batch> outputGradient, float[] result) {
    Pass pass = new Pass(true);
    Tensor output = pass.run(input);
    Tensor seed = tensor(outputGradient.apply(batch(output))).reshape(output.sizes());
    TensorVector gradients =
        torch.grad(
            new TensorVector(output),
            new TensorVector(
                Stream.concat(
                        pass.learnt.values().stream(),
                        Stream.of(input).filter(Tensor::requires_grad))
                    .toArray(Tensor[]::new)),
            new TensorVector(seed),
            new BoolOptional(false),
            false,
            false);
    int index = 0;
    for (Parameter parameter : pass.learnt.keySet()) {
      view(measured, parameter).copy_(gradients.get(index++));
    }
    measured.data_ptr_float().get(result, 0, graph.weightCount());
    return gradients;
  }

  private static Tensor tensor(Batch batch) {
    Extent extent = batch.extent();
    Tensor tensor = torch.empty(batch.count(), extent.channels(), extent.height(), extent.width());
    tensor.data_ptr_float().put(batch.values());
    return tensor;
  }

  private Batch batch(Tensor output) {
    return new Batch(graph.extent(graph.output().name()), values(output));
  }

  private static float[] values(Tensor tensor) {
    float[] values = new float[Math.toIntExact(tensor.numel())];
    tensor.detach().contiguous().data_ptr_float().get(values);
    return values;
  }

  private static Tensor view(Tensor flat, Parameter parameter) {
    return flat.narrow(0, parameter.offset(), parameter.size())
        .view(parameter.shape().stream().mapToLong(side -> side).toArray());
  }

  @Override
  public void close() {
    weights.close();
    measured.close();
  }

  /** One run forward. The caller's scope frees its tensors. */
  private final class Pass {
    private final boolean training;
    private final Map<String, Tensor> outputs = new HashMap<>();
    private final Map<Parameter, Tensor> learnt = new LinkedHashMap<>();

    Pass(boolean training) {
      this.training = training;
    }

    Tensor run(Tensor input) {
      outputs.put(Graph.INPUT, input.to(type));
      for (Layer layer : graph.layers()) {
        outputs.put(layer.name(), apply(layer, outputs.get(layer.input())));
      }
      return outputs.get(graph.output().name()).to(ScalarType.Float);
    }

    private Tensor leaf(Layer layer, Parameter.Role role) {
      Parameter parameter = graph.parameter(layer, role);
      learnt.put(parameter, view(weights, parameter).detach().requires_grad_(training));
      return learnt.get(parameter);
    }

    private Tensor apply(Layer layer, Tensor in) {
      if (layer instanceof Layer.Convolution step) {
        return convolve(step.general(), in);
      } else if (layer instanceof Layer.DilatedConvolution step) {
        return convolve(step, in);
      } else if (layer instanceof Layer.Reshape step) {
        return in.reshape(
            in.size(0), step.extent().channels(), step.extent().height(), step.extent().width());
      } else if (layer instanceof Layer.BatchNorm step) {
        return normalise(step, in);
      } else if (layer instanceof Layer.LeakyRelu step) {
        return torch.leaky_relu(in, new Scalar(step.slope()));
      } else if (layer instanceof Layer.MaxPool step) {
        return torch.max_pool2d(in, pair(step.side()));
      } else if (layer instanceof Layer.Upsample) {
        Extent extent = graph.extent(layer.name());
        return torch.upsample_nearest2d(in, extent.height(), extent.width());
      } else if (layer instanceof Layer.Sum step) {
        return in.add(outputs.get(step.other()));
      } else if (layer instanceof Layer.GlobalAverage) {
        return in.mean(2, 3).unsqueeze(2).unsqueeze(3);
      } else if (layer instanceof Layer.Dense) {
        // The last layer is exact: bfloat16 would round an angle to a sixtieth of a radian.
        ScalarType own = layer.equals(graph.output()) ? ScalarType.Float : type;
        return torch
            .linear(
                in.flatten(1, -1).to(own),
                leaf(layer, Parameter.Role.WEIGHT).to(own),
                new TensorOptional(leaf(layer, Parameter.Role.BIAS).to(own)))
            .unsqueeze(2)
            .unsqueeze(3);
      }
      throw new IllegalArgumentException("libtorch has no " + layer);
    }

    private Tensor convolve(Layer.DilatedConvolution layer, Tensor in) {
      Tensor out =
          torch.conv2d(
              paired(in),
              paired(even(leaf(layer, Parameter.Role.WEIGHT), 0)),
              new TensorOptional(),
              new long[] {layer.strideDown(), layer.strideAcross()},
              new long[] {
                layer.kernelDown() / 2, (long) layer.dilation() * (layer.kernelAcross() / 2)
              },
              new long[] {1, layer.dilation()},
              1);
      return out.size(1) == layer.filters() ? out : out.narrow(1, 0, layer.filters());
    }

    /** An image or a kernel in the working type and channels-last. */
    private Tensor paired(Tensor tensor) {
      return even(tensor, 1).to(type).contiguous(MemoryFormat.ChannelsLast);
    }

    /**
     * In bfloat16, oneDNN gives wrong sums for an odd number of channels or filters. In any
     * precision, libtorch gives a wrong gradient for a small input of one channel. So those get one
     * more, of zeros.
     */
    private Tensor even(Tensor tensor, int axis) {
      boolean odd = (training || type == ScalarType.BFloat16) && tensor.size(axis) % 2 != 0;
      return odd ? torch.constant_pad_nd(tensor, 0, 0, 0, 0, 0, axis, 0, 1 - axis) : tensor;
    }

    private Tensor normalise(Layer.BatchNorm layer, Tensor in) {
      Tensor statistics = training ? measured : weights;
      Tensor mean = view(statistics, graph.parameter(layer, Parameter.Role.MEAN));
      Tensor variance = view(statistics, graph.parameter(layer, Parameter.Role.VARIANCE));
      // Autograd refuses a change to what it has saved, so training measures into tensors of its
      // own.
      Tensor ownMean = training ? torch.zeros(mean.numel()) : mean;
      Tensor ownVariance = training ? torch.zeros(mean.numel()) : variance;
      Tensor out =
          torch.batch_norm(
              in,
              new TensorOptional(leaf(layer, Parameter.Role.WEIGHT)),
              new TensorOptional(leaf(layer, Parameter.Role.BIAS)),
              new TensorOptional(ownMean),
              new TensorOptional(ownVariance),
              training,
              1,
              layer.epsilon(),
              false);
      if (training) {
        mean.copy_(ownMean);
        variance.copy_(ownVariance.mul(new Scalar(1 - (double) mean.numel() / in.numel())));
      }
      return out;
    }

    private long[] pair(int value) {
      return new long[] {value, value};
    }
  }
}
