package org.wormbench.io.tierpsy;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Limits;
import org.wormbench.io.Hdf5;
import org.wormbench.io.SkeletonRows;
import org.wormbench.io.recording.FrameTimes;
import org.wormbench.signal.CubicSpline;

/** Which row of a results file holds each worm's skeleton in each frame. */
final class SkeletonIndex {
  static final String REMEDY =
      "Run Tierpsy on this video again, or move the results away to analyse the video alone.";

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
    Optional<TrajectoryTable> table = TrajectoryTable.in(file);
    if (skeletons.isEmpty() || table.isEmpty()) {
      throw new InputException(
          file.getFileAsPath() + " has no skeletons, or no table of their frames.", REMEDY);
    }
    inImagePixels = raw.isPresent();
    rows = new SkeletonRows(skeletons.get(), REMEDY);
    Map<Integer, LongStream.Builder> found = new HashMap<>();
    table.get().forEach(row -> index(row, video, found));
    found.forEach((worm, entries) -> worms.put(worm, entries.build().sorted().toArray()));
    int lastRow =
        worms.values().stream()
            .flatMapToLong(Arrays::stream)
            .mapToInt(entry -> (int) entry)
            .max()
            .orElse(-1);
    if (lastRow >= rows.count() || video.isPresent() && frameCount() > video.get().frameCount()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s lists %,d frames and %,d skeletons, but there are %,d and %,d, so it is of another video or is cut short.",
              file.getFileAsPath(),
              frameCount(),
              lastRow + 1,
              video.map(MaskedVideo::frameCount).orElse(frameCount()),
              rows.count()),
          REMEDY);
    }
    Limits.checkFrameCount(file.getFileAsPath(), frameCount());
  }

  private void index(
      TrajectoryTable.Row row,
      Optional<MaskedVideo> video,
      Map<Integer, LongStream.Builder> found) {
    int frame = Double.isNaN(row.frame()) ? frameAt(row.timestamp(), video) : (int) row.frame();
    frameCount = Math.max(frameCount, frame + 1);
    if (video.isEmpty() && frame >= 0 && Double.isFinite(row.seconds())) {
      seconds.put(frame, row.seconds());
    }
    if (frame >= 0 && row.skeleton() >= 0) {
      found
          .computeIfAbsent(row.worm(), worm -> LongStream.builder())
          .add((long) frame << 32 | row.skeleton());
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
    return row(worm, frame).flatMap(rows::line);
  }

  SkeletonRows rows() {
    return rows;
  }

  Optional<Integer> row(int worm, int frame) {
    long[] entries = worms.get(worm);
    int found = Arrays.binarySearch(entries, (long) frame << 32);
    int at = found >= 0 ? found : -found - 1;
    return at < entries.length && entries[at] >> 32 == frame
        ? Optional.of((int) entries[at])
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
