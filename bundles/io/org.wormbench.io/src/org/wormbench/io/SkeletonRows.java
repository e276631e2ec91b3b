package org.wormbench.io;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.object.datatype.FloatingPoint;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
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
  private final int count;
  private final int values;
  private final int axes;
  private final Map<Integer, double[]> slices = new LinkedHashMap<>();

  /** Refuses a dataset whose shape is not rows, points and 2. */
  public SkeletonRows(Dataset dataset, String remedy) {
    this(dataset, 2, remedy);
  }

  private SkeletonRows(Dataset dataset, int axes, String remedy) {
    int[] shape = dataset.getDimensions();
    if (shape.length != 1 + axes || shape[1] < 2 || axes == 2 && shape[2] != 2) {
      throw new InputException(
          dataset.getFileAsPath()
              + (axes == 2 ? " has skeletons of shape " : " has widths of shape ")
              + Arrays.toString(shape)
              + (axes == 2 ? ", and not [rows, points, 2]." : ", and not [rows, points]."),
          remedy);
    }
    this.dataset = dataset;
    this.axes = axes;
    unwritten = dataset.isEmpty();
    count = shape[0];
    values = axes * shape[1];
  }

  /** The same for a dataset with one number for each point. */
  public static SkeletonRows ofWidths(Dataset dataset, String remedy) {
    return new SkeletonRows(dataset, 1, remedy);
  }

  /** The number of rows. */
  public int count() {
    return count;
  }

  /** One row, with x and y in turn. */
  public double[] points(int row) {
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
              () -> read(first, Math.min(SLICE_ROWS, count - first))));
    }
    return Arrays.copyOfRange(
        slices.get(first), (row - first) * values, (row - first + 1) * values);
  }

  private double[] read(int first, int rows) {
    int size = dataset.getDataType().getSize();
    // jhdf slices a contiguous dataset with a system call for each point.
    if (dataset instanceof ContiguousDataset stored
        && dataset.getDataType() instanceof FloatingPoint type
        && size >= Float.BYTES
        && !unwritten) {
      ByteBuffer bytes =
          dataset
              .getHdfFile()
              .getHdfBackingStorage()
              .readBufferFromAddress(
                  stored.getDataAddress() + (long) first * values * size, rows * values * size)
              .order(type.getByteOrder());
      double[] numbers = new double[rows * values];
      Arrays.setAll(
          numbers, i -> size == Float.BYTES ? bytes.getFloat(i * size) : bytes.getDouble(i * size));
      return numbers;
    }
    double[] numbers = new double[rows * values];
    int at = 0;
    for (Object row : (Object[]) Hdf5.rows(dataset, first, rows)) {
      for (Object part : axes == 1 ? new Object[] {row} : (Object[]) row) {
        for (int i = 0; i < Array.getLength(part); i++) {
          numbers[at++] = part instanceof float[] single ? single[i] : Array.getDouble(part, i);
        }
      }
    }
    return numbers;
  }

  /** One row, unless it is missing. */
  public Optional<double[]> ifComplete(int row) {
    // jhdf cannot slice a dataset of which no chunk was ever written, and reads any other such
    // chunk as zeros.
    return unwritten || row >= count
        ? Optional.empty()
        : Optional.of(points(row))
            .filter(
                own ->
                    Double.isFinite(Arrays.stream(own).sum())
                        && Arrays.stream(own).anyMatch(value -> value != 0));
  }

  /** One row as a line, unless it is missing. */
  public Optional<Centerline> line(int row) {
    return unwritten
        ? Optional.empty()
        : Optional.of(points(row))
            .flatMap(xy -> Centerline.ifComplete(values / 2, i -> xy[2 * i], i -> xy[2 * i + 1]));
  }
}
