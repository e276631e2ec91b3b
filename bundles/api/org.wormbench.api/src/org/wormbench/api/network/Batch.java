package org.wormbench.api.network;

import java.util.Arrays;

/**
 * Some samples of one extent. The array is shared, not copied.
 *
 * @param values by sample, then channel, then row, then column
 */
public record Batch(Extent extent, float[] values) {
  /** Refuses values that are not a whole number of samples. */
  public Batch {
    if (values.length == 0 || values.length % extent.size() != 0) {
      throw new IllegalArgumentException(
          values.length + " values do not fill samples of " + extent);
    }
  }

  /** The number of samples. */
  public int count() {
    return values.length / extent.size();
  }

  /** A copy of one sample. */
  public float[] sample(int index) {
    return Arrays.copyOfRange(values, index * extent.size(), (index + 1) * extent.size());
  }
}
