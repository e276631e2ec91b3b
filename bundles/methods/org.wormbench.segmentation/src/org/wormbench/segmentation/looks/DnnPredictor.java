package org.wormbench.segmentation.looks;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_dnn;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_dnn.Net;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Layer;
import org.wormbench.api.network.Parameter;
import org.wormbench.natives.NativeLibraries;
import org.wormbench.network.Model;

/**
 * Runs a fully convolutional model with OpenCV's DNN module, on inputs of any size and for any
 * number of threads. That takes a third of the time of the {@code blas} engine and needs no warming
 * up. The model is handed over in Darknet's format, the simplest that OpenCV reads from memory.
 */
public final class DnnPredictor {
  /** The only slope that Darknet's leaky rectifier has. */
  static final double SLOPE = 0.1;

  private static final int HEADER_BYTES = 20;

  private final Model model;
  private final StringBuilder sections = new StringBuilder();
  private final ByteBuffer weights;
  private final Queue<Net> idle = new ConcurrentLinkedQueue<>();

  /** Translates a model whose every normalisation and rectifier follow a convolution. */
  public DnnPredictor(Model model) {
    NativeLibraries.loadOpenCv();
    this.model = model;
    Graph graph = model.graph();
    weights =
        ByteBuffer.allocate(HEADER_BYTES + 2 * Float.BYTES * graph.weightCount())
            .order(ByteOrder.LITTLE_ENDIAN);
    weights.putInt(0).putInt(2).position(HEADER_BYTES);
    Extent input = graph.input();
    sections.append(
        "[net]\nwidth="
            + input.width()
            + "\nheight="
            + input.height()
            + "\nchannels="
            + input.channels()
            + "\n");
    Map<String, Integer> sectionOf = new HashMap<>();
    int count = 0;
    for (Layer layer : graph.layers()) {
      if (layer instanceof Layer.Convolution step) {
        addConvolution(step);
        count++;
      } else if (layer instanceof Layer.Upsample step) {
        sections.append("[upsample]\nstride=").append(step.side()).append('\n');
        count++;
      } else if (layer instanceof Layer.Sum step) {
        int earlier = Math.min(sectionOf.get(step.input()), sectionOf.get(step.other()));
        sections.append("[shortcut]\nactivation=linear\nfrom=").append(earlier).append('\n');
        count++;
      }
      sectionOf.put(layer.name(), count - 1);
    }
  }

  /** Folds the batch normalisation that follows it, if one does, into its weights and biases. */
  private void addConvolution(Layer.Convolution step) {
    Graph graph = model.graph();
    Optional<Layer.BatchNorm> norm =
        graph.layers().stream()
            .filter(layer -> layer instanceof Layer.BatchNorm && layer.input().equals(step.name()))
            .map(Layer.BatchNorm.class::cast)
            .findAny();
    sections.append(
        "[convolutional]\npad=1\nfilters="
            + step.filters()
            + "\nsize="
            + step.kernel()
            + "\nstride="
            + step.stride()
            + "\nactivation="
            + (norm.isPresent() ? "leaky" : "linear")
            + "\n");
    double[] gains = new double[step.filters()];
    Arrays.fill(gains, 1);
    for (int filter = 0; filter < gains.length; filter++) {
      double bias = 0;
      if (norm.isPresent()) {
        Layer layer = norm.get();
        gains[filter] =
            value(layer, Parameter.Role.WEIGHT, filter)
                / Math.sqrt(value(layer, Parameter.Role.VARIANCE, filter) + norm.get().epsilon());
        bias =
            value(layer, Parameter.Role.BIAS, filter)
                - gains[filter] * value(layer, Parameter.Role.MEAN, filter);
      }
      weights.putFloat((float) bias);
    }
    Parameter kernel = graph.parameter(step, Parameter.Role.WEIGHT);
    int size = kernel.size();
    for (int i = 0; i < size; i++) {
      weights.putFloat(
          (float) (gains[i / (size / gains.length)] * model.weights()[kernel.offset() + i]));
    }
  }

  private double value(Layer layer, Parameter.Role role, int index) {
    return model.weights()[model.graph().parameter(layer, role).offset() + index];
  }

  private Net load() {
    try (BytePointer text =
            new BytePointer(sections.toString().getBytes(StandardCharsets.US_ASCII));
        BytePointer numbers = new BytePointer(weights.array())) {
      Net net = opencv_dnn.readNetFromDarknet(text, sections.length(), numbers, weights.position());
      // Winograd's convolution is slower on inputs this small.
      net.enableWinograd(false);
      return net;
    }
  }

  /** The output for one sample, laid out as a {@link Batch} is. */
  public float[] predict(Extent extent, float[] input) {
    Net net = Objects.requireNonNullElseGet(idle.poll(), this::load);
    try (PointerScope scope = new PointerScope()) {
      Mat blob =
          new Mat(
              new int[] {1, extent.channels(), extent.height(), extent.width()},
              opencv_core.CV_32F);
      floats(blob).put(input);
      net.setInput(blob);
      Mat result = net.forward();
      float[] output = new float[Math.toIntExact(result.total())];
      floats(result).get(output);
      idle.add(net);
      return output;
    }
  }

  private static FloatBuffer floats(Mat mat) {
    return mat.data()
        .capacity(mat.total() * Float.BYTES)
        .asBuffer()
        .order(ByteOrder.nativeOrder())
        .asFloatBuffer();
  }
}
