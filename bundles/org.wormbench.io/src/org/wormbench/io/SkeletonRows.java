package org.wormbench.io;

import io.jhdf.api.Dataset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;

/** A dataset of skeletons, read a slice at a time. */
public final class SkeletonRows {
  private static final int SLICE_ROWS = 256;

  /** Several worms' rows lie far apart, so several slices are kept. */
  private static final int KEPT_SLICES = 32;

  private final Dataset dataset;
  private final boolean unwritten;
  private final Map<Integer, Object[]> slices = new LinkedHashMap<>();

  /** Refuses a dataset whose shape is not rows, points and 2. */
  public SkeletonRows(Dataset dataset, String remedy) {
    int[] shape = dataset.getDimensions();
    if (shape.length != 3 || shape[1] < 2 || shape[2] != 2) {
      throw new InputException(
          dataset.getFileAsPath()
              + " has skeletons of shape "
              + Arrays.toString(shape)
              + ", and not [rows, points, 2].",
          remedy);
    }
    this.dataset = dataset;
    unwritten = dataset.isEmpty();
  }

  /** The number of rows. */
  public int count() {
    return dataset.getDimensions()[0];
  }

  /** One row as arrays of two numbers, of the dataset's own type. */
  public Object[] points(int row) {
    int first = row - row % SLICE_ROWS;
    if (!slices.containsKey(first)) {
      if (slices.size() == KEPT_SLICES) {
        slices.remove(slices.keySet().iterator().next());
      }
      slices.put(
          first,
          Hdf5.guarded(
              dataset.getFileAsPath(),
              "Copy it again.",
              () -> (Object[]) Hdf5.rows(dataset, first, Math.min(SLICE_ROWS, count() - first))));
    }
    return (Object[]) slices.get(first)[row - first];
  }

  /** One row as a line, unless it is missing. */
  public Optional<Centerline> line(int row) {
    // jhdf cannot slice a dataset of which no chunk was ever written.
    return unwritten ? Optional.empty() : Hdf5.line(points(row));
  }
}
