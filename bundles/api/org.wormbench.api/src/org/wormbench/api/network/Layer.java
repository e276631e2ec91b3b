package org.wormbench.api.network;

/**
 * One step of a graph. It reads earlier layers, or {@link Graph#INPUT}, by name. Later releases may
 * add kinds of layer, so an engine refuses one that it does not know.
 */
public sealed interface Layer {
  /** Its name, which is unique in its graph. */
  String name();

  /** The name of what it reads. */
  String input();

  /** A convolution without bias. Its square kernel is odd, and its input is padded with zeros. */
  record Convolution(String name, String input, int filters, int kernel, int stride)
      implements Layer {
    /** The same layer as the more general kind. */
    public DilatedConvolution general() {
      return new DilatedConvolution(name, input, filters, kernel, kernel, stride, stride, 1);
    }
  }

  /**
   * A convolution with a kernel size and a stride for each direction, whose kernel's columns lie
   * {@code dilation} apart.
   */
  record DilatedConvolution(
      String name,
      String input,
      int filters,
      int kernelDown,
      int kernelAcross,
      int strideDown,
      int strideAcross,
      int dilation)
      implements Layer {}

  /** The same values in the order of {@link Batch}, as another extent. */
  record Reshape(String name, String input, Extent extent) implements Layer {}

  /** Batch normalisation of each channel, with a learnt scale and bias. */
  record BatchNorm(String name, String input, double epsilon) implements Layer {}

  /** Keeps positive values, and multiplies the others by a slope. */
  record LeakyRelu(String name, String input, double slope) implements Layer {}

  /** The greatest value in each square. Squares do not overlap, and a partial one is left out. */
  record MaxPool(String name, String input, int side) implements Layer {}

  /** Repeats each value over a square. */
  record Upsample(String name, String input, int side) implements Layer {}

  /** The sum of two layers of one extent. */
  record Sum(String name, String input, String other) implements Layer {}

  /** The mean of each channel. */
  record GlobalAverage(String name, String input) implements Layer {}

  /** A fully connected layer with bias, over its input in the order of {@link Batch}. */
  record Dense(String name, String input, int units) implements Layer {}
}
