package org.wormbench.api.network;

import java.util.List;
import java.util.Locale;

/**
 * One array of a layer, within the single flat array of a graph's weights.
 *
 * @param shape for a convolution filters, channels, rows and columns; for a dense layer units and
 *     inputs. The last index runs fastest.
 * @param offset where it starts in the flat array
 */
public record Parameter(String layer, Role role, List<Integer> shape, int offset) {
  /** What a parameter does. */
  public enum Role {
    /** Multiplies the input. For batch normalisation this is the scale. */
    WEIGHT,
    /** Is added to the output. */
    BIAS,
    /** The usual mean of a channel. It is measured, not learnt. */
    MEAN,
    /** The usual variance of a channel. It is measured, not learnt. */
    VARIANCE
  }

  /** Keeps a copy of the list. */
  public Parameter {
    shape = List.copyOf(shape);
  }

  /** Its name in a model file, such as {@code stem.weight}. */
  public String name() {
    return layer + "." + role.name().toLowerCase(Locale.ROOT);
  }

  /** The number of its values. */
  public int size() {
    return shape.stream().reduce(1, Math::multiplyExact);
  }

  /** Whether it has a gradient. */
  public boolean isLearnt() {
    return role == Role.WEIGHT || role == Role.BIAS;
  }
}
