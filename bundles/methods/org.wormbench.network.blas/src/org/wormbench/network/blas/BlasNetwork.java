package org.wormbench.network.blas;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.wormbench.api.network.Batch;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Layer;
import org.wormbench.api.network.Network;
import org.wormbench.api.network.Parameter;

/** A graph in plain Java, with each convolution as one matrix product. */
final class BlasNetwork implements Network {
  private final Graph graph;
  private final float[] weights;
  private final FloatPointer nativeWeights;

  /** A matrix product's right-hand side in Java, and that and its result in native memory. */
  private final float[] columns;

  private final FloatPointer nativeColumns;
  private final FloatPointer nativeProduct;

  BlasNetwork(Graph graph) {
    this.graph = graph;
    weights = new float[graph.weightCount()];
    nativeWeights = new FloatPointer(weights.length);
    columns = new float[graph.layers().stream().mapToInt(this::columnsSize).max().orElseThrow()];
    nativeColumns = new FloatPointer(columns.length);
    nativeProduct =
        new FloatPointer(
            graph.layers().stream()
                .mapToInt(layer -> graph.extent(layer.name()).size())
                .max()
                .orElseThrow());
  }

  private static Layer general(Layer layer) {
    return layer instanceof Layer.Convolution step ? step.general() : layer;
  }

  private int columnsSize(Layer layer) {
    Extent in = graph.extent(layer.input());
    Extent out = graph.extent(layer.name());
    return general(layer) instanceof Layer.DilatedConvolution step
        ? Math.multiplyExact(
            in.channels() * step.kernelDown() * step.kernelAcross(), out.height() * out.width())
        : in.size();
  }

  @Override
  public void setWeights(float[] values) {
    System.arraycopy(values, 0, weights, 0, weights.length);
    nativeWeights.position(0).put(weights);
  }

  @Override
  public Batch predict(Batch input) {
    Extent extent = graph.extent(graph.output().name());
    float[] values = new float[input.count() * extent.size()];
    for (int sample = 0; sample < input.count(); sample++) {
      Map<String, float[]> outputs = new HashMap<>(Map.of(Graph.INPUT, input.sample(sample)));
      for (Layer layer : graph.layers()) {
        outputs.put(layer.name(), apply(layer, outputs));
      }
      System.arraycopy(
          outputs.get(graph.output().name()), 0, values, sample * extent.size(), extent.size());
    }
    return new Batch(extent, values);
  }

  private float[] apply(Layer layer, Map<String, float[]> outputs) {
    float[] in = outputs.get(layer.input());
    Extent from = graph.extent(layer.input());
    float[] out = new float[graph.extent(layer.name()).size()];
    if (general(layer) instanceof Layer.DilatedConvolution step) {
      unfold(step, in);
      multiply(layer, columns, out);
    } else if (layer instanceof Layer.Dense) {
      multiply(layer, in, out);
      add(out, weights, graph.parameter(layer, Parameter.Role.BIAS).offset());
    } else if (layer instanceof Layer.BatchNorm step) {
      normalise(step, in, out);
    } else if (layer instanceof Layer.LeakyRelu step) {
      float mean = (float) (1 + step.slope()) / 2;
      for (int i = 0; i < out.length; i++) {
        out[i] = mean * in[i] + (1 - mean) * Math.abs(in[i]);
      }
    } else if (layer instanceof Layer.Reshape) {
      add(out, in, 0);
    } else if (layer instanceof Layer.Sum step) {
      add(out, in, 0);
      add(out, outputs.get(step.other()), 0);
    } else if (layer instanceof Layer.MaxPool step) {
      pool(step, in, out);
    } else if (layer instanceof Layer.Upsample step) {
      int width = from.width() * step.side();
      for (int i = 0; i < out.length; i++) {
        out[i] = in[i / width / step.side() * from.width() + i % width / step.side()];
      }
    } else if (layer instanceof Layer.GlobalAverage) {
      int area = from.height() * from.width();
      for (int i = 0; i < in.length; i++) {
        out[i / area] += in[i] / area;
      }
    } else {
      throw new IllegalArgumentException("This engine has no " + layer);
    }
    return out;
  }

  private static void add(float[] sum, float[] values, int offset) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += values[offset + i];
    }
  }

  /**
   * Lays out a row for each channel and place in the kernel, and a column for each output pixel.
   */
  private void unfold(Layer.DilatedConvolution layer, float[] in) {
    Extent from = graph.extent(layer.input());
    Extent to = graph.extent(layer.name());
    int kernel = layer.kernelAcross();
    int area = layer.kernelDown() * kernel;
    int at = 0;
    for (int row = 0; row < from.channels() * area; row++) {
      int channel = row / area;
      int shiftX = (row % kernel - kernel / 2) * layer.dilation();
      int shiftY = row % area / kernel - layer.kernelDown() / 2;
      for (int y = 0; y < to.height(); y++) {
        int inY = y * layer.strideDown() + shiftY;
        int start = (channel * from.height() + inY) * from.width();
        int width = inY >= 0 && inY < from.height() ? from.width() : 0;
        for (int x = 0, inX = shiftX; x < to.width(); x++, inX += layer.strideAcross()) {
          columns[at++] = inX >= 0 && inX < width ? in[start + inX] : 0;
        }
      }
    }
  }

  /** The layer's weights, with a row for each output channel, times a matrix. */
  private void multiply(Layer layer, float[] matrix, float[] out) {
    Parameter left = graph.parameter(layer, Parameter.Role.WEIGHT);
    int rows = left.shape().get(0);
    int inner = left.size() / rows;
    int width = out.length / rows;
    nativeColumns.put(matrix, 0, inner * width);
    openblas_nolapack.cblas_sgemm(
        openblas_nolapack.CblasRowMajor,
        openblas_nolapack.CblasNoTrans,
        openblas_nolapack.CblasNoTrans,
        rows,
        width,
        inner,
        1,
        nativeWeights.position(left.offset()),
        inner,
        nativeColumns,
        width,
        0,
        nativeProduct,
        width);
    nativeProduct.get(out);
  }

  private void normalise(Layer.BatchNorm layer, float[] in, float[] out) {
    int scales = graph.parameter(layer, Parameter.Role.WEIGHT).offset();
    int biases = graph.parameter(layer, Parameter.Role.BIAS).offset();
    int means = graph.parameter(layer, Parameter.Role.MEAN).offset();
    int variances = graph.parameter(layer, Parameter.Role.VARIANCE).offset();
    int channels = graph.extent(layer.name()).channels();
    int area = in.length / channels;
    for (int channel = 0; channel < channels; channel++) {
      float gain =
          (float)
              (weights[scales + channel]
                  / Math.sqrt(weights[variances + channel] + layer.epsilon()));
      float shift = weights[biases + channel] - gain * weights[means + channel];
      for (int i = channel * area; i < (channel + 1) * area; i++) {
        out[i] = gain * in[i] + shift;
      }
    }
  }

  private void pool(Layer.MaxPool layer, float[] in, float[] out) {
    Extent from = graph.extent(layer.input());
    Extent to = graph.extent(layer.name());
    int side = layer.side();
    Arrays.fill(out, Float.NEGATIVE_INFINITY);
    for (int i = 0; i < out.length; i++) {
      int row = i / to.width();
      int corner =
          (row / to.height() * from.height() + row % to.height() * side) * from.width()
              + i % to.width() * side;
      for (int k = 0; k < side * side; k++) {
        out[i] = Math.max(out[i], in[corner + k / side * from.width() + k % side]);
      }
    }
  }

  @Override
  public void differentiate(Batch input, UnaryOperator<Batch> outputGradient, float[] result) {
    throw new UnsupportedOperationException("This engine does not offer training");
  }

  @Override
  public void close() {
    nativeWeights.close();
    nativeColumns.close();
    nativeProduct.close();
  }
}
