package org.wormbench.api.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An immutable network without its weights. Its output is its last layer. */
public final class Graph {
  /** The name by which a layer reads the input. */
  public static final String INPUT = "input";

  private static final int MAX_UPSAMPLING = 16;
  private static final int MAX_DILATION = 256;

  private final List<Layer> layers;
  private final Map<String, Extent> extents = new HashMap<>();
  private final List<Parameter> parameters = new ArrayList<>();
  private int weightCount;

  /** Refuses layers that do not fit together, with an {@link IllegalArgumentException}. */
  public Graph(Extent input, List<Layer> layers) {
    this.layers = List.copyOf(layers);
    require(!layers.isEmpty(), "A graph needs a layer");
    extents.put(INPUT, input);
    for (Layer layer : this.layers) {
      require(
          layer.name() != null
              && extents.put(layer.name(), lay(layer, extent(layer.input()))) == null,
          "A layer needs a name of its own: " + layer);
    }
  }

  private static void require(boolean holds, String problem) {
    if (!holds) {
      throw new IllegalArgumentException(problem);
    }
  }

  /** Adds a layer's parameters, and returns the extent of its output. */
  private Extent lay(Layer layer, Extent in) {
    if (layer instanceof Layer.Convolution step) {
      return convolve(step.general(), in);
    }
    if (layer instanceof Layer.DilatedConvolution step) {
      return convolve(step, in);
    }
    if (layer instanceof Layer.Reshape step) {
      require(
          step.extent() != null && step.extent().size() == in.size(),
          "Another number of values: " + layer);
      return step.extent();
    }
    if (layer instanceof Layer.Dense step) {
      add(layer, Parameter.Role.WEIGHT, step.units(), in.size());
      add(layer, Parameter.Role.BIAS, step.units());
      return new Extent(step.units(), 1, 1);
    }
    if (layer instanceof Layer.MaxPool step) {
      require(step.side() > 0, "A bad side: " + layer);
      return new Extent(in.channels(), in.height() / step.side(), in.width() / step.side());
    }
    if (layer instanceof Layer.Upsample step) {
      require(step.side() > 0 && step.side() <= MAX_UPSAMPLING, "A bad side: " + layer);
      return new Extent(in.channels(), in.height() * step.side(), in.width() * step.side());
    }
    if (layer instanceof Layer.BatchNorm) {
      for (Parameter.Role role : Parameter.Role.values()) {
        add(layer, role, in.channels());
      }
    } else if (layer instanceof Layer.Sum step) {
      require(in.equals(extent(step.other())), "A sum of two extents: " + layer);
    }
    return layer instanceof Layer.GlobalAverage ? new Extent(in.channels(), 1, 1) : in;
  }

  private Extent convolve(Layer.DilatedConvolution step, Extent in) {
    require(
        Stream.of(step.kernelDown(), step.kernelAcross())
                .allMatch(side -> side > 0 && side % 2 != 0)
            && Math.min(step.strideDown(), step.strideAcross()) > 0
            && step.dilation() > 0
            && step.dilation() <= MAX_DILATION,
        "A bad kernel, stride or dilation: " + step);
    add(
        step,
        Parameter.Role.WEIGHT,
        step.filters(),
        in.channels(),
        step.kernelDown(),
        step.kernelAcross());
    return new Extent(
        step.filters(),
        (in.height() - 1) / step.strideDown() + 1,
        (in.width() - 1) / step.strideAcross() + 1);
  }

  private void add(Layer layer, Parameter.Role role, Integer... shape) {
    require(
        Stream.of(shape).mapToDouble(side -> side).reduce(1, (one, other) -> one * other)
                + weightCount
            < 1 << 28,
        "Too many weights at " + layer);
    Parameter parameter = new Parameter(layer.name(), role, List.of(shape), weightCount);
    parameters.add(parameter);
    weightCount += parameter.size();
  }

  /** The layers, each after those that it reads. */
  public List<Layer> layers() {
    return layers;
  }

  /** The extent of a layer's output. */
  public Extent extent(String layer) {
    require(extents.containsKey(layer), "There is no layer '" + layer + "'");
    return extents.get(layer);
  }

  /** The extent of the input. */
  public Extent input() {
    return extent(INPUT);
  }

  /** The last layer. */
  public Layer output() {
    return layers.get(layers.size() - 1);
  }

  /** Every parameter, in the order of the flat array. */
  public List<Parameter> parameters() {
    return Collections.unmodifiableList(parameters);
  }

  /** One parameter of a layer. */
  public Parameter parameter(Layer layer, Parameter.Role role) {
    return parameters.stream()
        .filter(each -> each.role() == role && each.layer().equals(layer.name()))
        .findFirst()
        .orElseThrow();
  }

  /** The length of the flat array. */
  public int weightCount() {
    return weightCount;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Graph graph
        && layers.equals(graph.layers)
        && input().equals(graph.input());
  }

  @Override
  public int hashCode() {
    return layers.hashCode();
  }
}
