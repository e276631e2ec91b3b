package org.wormbench.io.tierpsy;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.io.Hdf5;

/**
 * The table of a results file that says whose each skeleton is, in any of Tierpsy's three layouts.
 */
record TrajectoryTable(Dataset table) {
  private static final int SLICE_ROWS = 20_000;

  /**
   * One worm at one time.
   *
   * @param frame NaN in the oldest layout, which has only timestamps
   * @param timestamp the camera's count; NaN if it is not known
   * @param skeleton its row among the skeletons; -1 if it has no good one
   */
  record Row(int worm, double frame, double timestamp, double seconds, int skeleton) {}

  static Optional<TrajectoryTable> in(HdfFile file) {
    return Hdf5.find(file, "features_timeseries")
        .or(() -> Hdf5.find(file, "trajectories_data"))
        .map(TrajectoryTable::new);
  }

  void forEach(Consumer<Row> each) {
    int count = table.getDimensions()[0];
    for (int first = 0; first < count; first += SLICE_ROWS) {
      slice((Map<?, ?>) Hdf5.rows(table, first, Math.min(SLICE_ROWS, count - first)), first, each);
    }
  }

  private static void slice(Map<?, ?> columns, int first, Consumer<Row> each) {
    double[] ids = required(columns, "worm_index_manual", "worm_index_joined", "worm_index");
    double[] unknown = DoubleStream.generate(() -> Double.NaN).limit(ids.length).toArray();
    Optional<double[]> frames = find(columns, "frame_number");
    // The oldest layout's rows match those of its skeletons.
    double[] skeletons =
        frames.isPresent()
            ? required(columns, "skeleton_id")
            : IntStream.range(first, first + ids.length).asDoubleStream().toArray();
    double[] timestamps =
        frames.isPresent()
            ? find(columns, "timestamp_raw").orElse(unknown)
            : required(columns, "timestamp");
    double[] seconds = find(columns, "timestamp_time").orElse(unknown);
    List<double[]> gates =
        Stream.of("has_skeleton", "is_good_skel")
            .flatMap(name -> find(columns, name).stream())
            .toList();
    for (int i = 0; i < ids.length; i++) {
      int at = i;
      each.accept(
          new Row(
              (int) ids[i],
              frames.orElse(unknown)[i],
              timestamps[i],
              seconds[i],
              gates.stream().allMatch(gate -> gate[at] != 0)
                  ? Math.max(-1, (int) skeletons[i])
                  : -1));
    }
  }

  /** Columns go by name, because versions of Tierpsy differ. */
  private static Optional<double[]> find(Map<?, ?> columns, String... names) {
    return Stream.of(names)
        .map(columns::get)
        .filter(Objects::nonNull)
        .findFirst()
        .map(Hdf5::numbers);
  }

  private static double[] required(Map<?, ?> columns, String... names) {
    return find(columns, names)
        .orElseThrow(() -> new IllegalArgumentException("No column " + names[0]));
  }
}
