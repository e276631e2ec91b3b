package org.wormbench.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.api.network.Layer;

/**
 * Lays a graph out in order. Each method adds layers on some input, and returns the last's name.
 */
public final class GraphBuilder {
  /** The defaults of Keras, which WormPose uses. */
  private static final double SLOPE = 0.3;

  private static final double EPSILON = 1e-3;

  private final List<Layer> layers = new ArrayList<>();

  private final double slope;

  /** With the slope of Keras for its rectifiers. */
  public GraphBuilder() {
    this(SLOPE);
  }

  /** With another. */
  public GraphBuilder(double slope) {
    this.slope = slope;
  }

  private String add(String kind, Function<String, Layer> named) {
    layers.add(named.apply(kind + layers.size()));
    return layers.get(layers.size() - 1).name();
  }

  /** A convolution. */
  public String convolution(String input, int filters, int kernel, int stride) {
    return add("conv", name -> new Layer.Convolution(name, input, filters, kernel, stride));
  }

  /** A dilated convolution for time series. Each pair of sizes is height, then width. */
  public String dilated(
      String input, int filters, List<Integer> kernel, List<Integer> stride, int dilation) {
    return add(
        "conv",
        name ->
            new Layer.DilatedConvolution(
                name,
                input,
                filters,
                kernel.get(0),
                kernel.get(1),
                stride.get(0),
                stride.get(1),
                dilation));
  }

  /** The same values as another extent. */
  public String reshape(String input, Extent extent) {
    return add("shape", name -> new Layer.Reshape(name, input, extent));
  }

  /** Batch normalisation. */
  public String normalisation(String input) {
    return add("norm", name -> new Layer.BatchNorm(name, input, EPSILON));
  }

  /** A leaky rectifier. */
  public String rectifier(String input) {
    return add("relu", name -> new Layer.LeakyRelu(name, input, slope));
  }

  /** Batch normalisation, then a leaky rectifier. */
  public String activation(String input) {
    return rectifier(normalisation(input));
  }

  /** The maximum over squares. */
  public String maxPool(String input, int side) {
    return add("pool", name -> new Layer.MaxPool(name, input, side));
  }

  /** The mean of each channel. */
  public String globalAverage(String input) {
    return add("mean", name -> new Layer.GlobalAverage(name, input));
  }

  /** A fully connected layer. */
  public String dense(String input, int units) {
    return add("dense", name -> new Layer.Dense(name, input, units));
  }

  /**
   * The pre-activation residual block of He et al. 2016.
   *
   * @param projected whether the shortcut has a 1 x 1 convolution, as it must if the extent changes
   */
  public String residual(String input, int filters, int stride, boolean projected) {
    String activated = activation(input);
    String branch =
        convolution(activation(convolution(activated, filters, 3, stride)), filters, 3, 1);
    String shortcut = projected ? convolution(activated, filters, 1, stride) : input;
    return sum(branch, shortcut);
  }

  /** The sum of two layers. */
  public String sum(String one, String other) {
    return add("sum", name -> new Layer.Sum(name, one, other));
  }

  /** Each value over a square. */
  public String upsample(String input, int side) {
    return add("up", name -> new Layer.Upsample(name, input, side));
  }

  /** The graph so far, on square grey images. */
  public Graph build(int sidePx) {
    return build(new Extent(1, sidePx, sidePx));
  }

  /** The same, on any input. */
  public Graph build(Extent input) {
    return new Graph(input, layers);
  }
}
