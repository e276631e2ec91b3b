package org.wormbench.io.tierpsy;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Limits;
import org.wormbench.io.Hdf5;
import org.wormbench.io.SkeletonRows;
import org.wormbench.io.recording.FrameTimes;
import org.wormbench.signal.CubicSpline;

/** Which row of a results file holds each worm's skeleton in each frame. */
final class SkeletonIndex {
  private static final String REMEDY =
      "Run Tierpsy on this video again, or move the results away to analyse the video alone.";
  private static final int SLICE_ROWS = 20_000;

  private final SkeletonRows rows;
  private final boolean inImagePixels;

  /** For each worm, its frames in ascending order, each with its row in the lower 32 bits. */
  private final SortedMap<Integer, long[]> worms = new TreeMap<>();

  private int frameCount;

  /** The time of each frame that has a row, if the table gives one. */
  private final NavigableMap<Integer, Double> seconds = new TreeMap<>();

  /** Reads the table of any of the three layouts. */
  SkeletonIndex(HdfFile file, Optional<MaskedVideo> video) {
    Optional<Dataset> raw = Hdf5.find(file, "skeleton");
    Optional<Dataset> skeletons = raw.or(() -> Hdf5.find(file, "coordinates/skeletons"));
    Optional<Dataset> table =
        Hdf5.find(file, "features_timeseries").or(() -> Hdf5.find(file, "trajectories_data"));
    if (skeletons.isEmpty() || table.isEmpty()) {
      throw new InputException(
          file.getFileAsPath() + " has no skeletons, or no table of their frames.", REMEDY);
    }
    inImagePixels = raw.isPresent();
    rows = new SkeletonRows(skeletons.get(), REMEDY);
    Map<Integer, LongStream.Builder> found = new HashMap<>();
    int count = table.get().getDimensions()[0];
    for (int first = 0; first < count; first += SLICE_ROWS) {
      index(
          new Columns(
              (Map<?, ?>) Hdf5.rows(table.get(), first, Math.min(SLICE_ROWS, count - first))),
          first,
          video,
          found);
    }
    found.forEach((worm, entries) -> worms.put(worm, entries.build().sorted().toArray()));
    int lastRow =
        worms.values().stream()
            .flatMapToLong(Arrays::stream)
            .mapToInt(entry -> (int) entry)
            .max()
            .orElse(-1);
    if (lastRow >= rows.count() || video.isPresent() && frameCount > video.get().frameCount()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s lists %,d frames and %,d skeletons, but there are %,d and %,d, so it is of another video or is cut short.",
              file.getFileAsPath(),
              frameCount,
              lastRow + 1,
              video.map(MaskedVideo::frameCount).orElse(frameCount),
              rows.count()),
          REMEDY);
    }
    Limits.checkFrameCount(file.getFileAsPath(), frameCount);
  }

  /** Some rows of a table. Columns go by name, because versions of Tierpsy differ. */
  private record Columns(Map<?, ?> byName) {
    Optional<double[]> find(String... names) {
      return Stream.of(names)
          .map(byName::get)
          .filter(Objects::nonNull)
          .findFirst()
          .map(Hdf5::numbers);
    }

    double[] get(String... names) {
      return find(names).orElseThrow(() -> new IllegalArgumentException("No column " + names[0]));
    }
  }

  private void index(
      Columns table,
      int first,
      Optional<MaskedVideo> video,
      Map<Integer, LongStream.Builder> found) {
    double[] ids = table.get("worm_index_manual", "worm_index_joined", "worm_index");
    // Only the oldest layout has no frame numbers. Its rows follow timestamps, and match the
    // skeletons'.
    Optional<double[]> frames = table.find("frame_number");
    double[] keys = frames.isPresent() ? table.get("skeleton_id") : table.get("timestamp");
    Optional<double[]> times = table.find("timestamp_time").filter(any -> video.isEmpty());
    List<double[]> gates =
        Stream.of("has_skeleton", "is_good_skel")
            .flatMap(name -> table.find(name).stream())
            .toList();
    for (int i = 0; i < ids.length; i++) {
      int at = i;
      int frame = frames.isPresent() ? (int) frames.get()[i] : frameAt(keys[i], video);
      int row = frames.isPresent() ? (int) keys[i] : first + i;
      frameCount = Math.max(frameCount, frame + 1);
      times
          .filter(own -> frame >= 0 && Double.isFinite(own[at]))
          .ifPresent(own -> seconds.put(frame, own[at]));
      if (frame >= 0 && row >= 0 && gates.stream().allMatch(gate -> gate[at] != 0)) {
        found
            .computeIfAbsent((int) ids[i], worm -> LongStream.builder())
            .add((long) frame << 32 | row);
      }
    }
  }

  private static int frameAt(double timestamp, Optional<MaskedVideo> video) {
    if (Double.isNaN(timestamp)) {
      return -1;
    }
    return video.isPresent() ? video.get().frameAt(timestamp) : (int) timestamp;
  }

  /** Whether the coordinates are pixels of the image, and not places on the plate. */
  boolean inImagePixels() {
    return inImagePixels;
  }

  /** One more than the last frame that the table names. */
  int frameCount() {
    return frameCount;
  }

  List<Integer> worms() {
    return List.copyOf(worms.keySet());
  }

  /** The frames in which a worm has a row. */
  IntStream frames(int worm) {
    return Arrays.stream(worms.get(worm)).mapToInt(entry -> (int) (entry >> 32)).distinct();
  }

  /** A worm's skeleton as it is stored. */
  Optional<Centerline> line(int worm, int frame) {
    long[] entries = worms.get(worm);
    int found = Arrays.binarySearch(entries, (long) frame << 32);
    int at = found >= 0 ? found : -found - 1;
    return at < entries.length && entries[at] >> 32 == frame
        ? rows.line((int) entries[at])
        : Optional.empty();
  }

  /**
   * The frames' times by the table, for results without their video. Frames that have no row are
   * interpolated.
   */
  Optional<FrameTimes> times() {
    if (seconds.size() < 2) {
      return Optional.empty();
    }
    CubicSpline line =
        CubicSpline.straight(
            seconds.keySet().stream().mapToDouble(frame -> frame).toArray(),
            seconds.values().stream().mapToDouble(time -> time).toArray());
    return FrameTimes.of(IntStream.range(0, frameCount).mapToDouble(line::at).toArray());
  }
}
