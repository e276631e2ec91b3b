package org.wormbench.commands.strain;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.api.Progress;
import org.wormbench.commands.convert.TrackFormat;
import org.wormbench.io.Table;
import org.wormbench.io.tracks.AssumedUnits;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.signal.Angles;
import org.wormbench.signal.SampleRate;
import org.wormbench.strain.maps.PostureModes;
import org.wormbench.strain.maps.PostureSeries;

/**
 * A table with a frame in each row, and angles or eigenworm amplitudes in its columns.
 *
 * @param headerLine the last line before the data
 * @param values the columns that hold the posture, from the head or from the first mode
 * @param time the column of seconds; -1 if there is none, as for the next two
 */
record PostureTable(
    Path path,
    boolean holdsAngles,
    long headerLine,
    List<Integer> values,
    int time,
    int frame,
    int worm) {
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?i)(a|mode|pc|eigen|eigenworm|eigen_projection|amplitude|angle|theta|)[ _.]?(\\d{1,4})([ _(\\[]+rad[)\\]]?)?");
  private static final Pattern TIME =
      Pattern.compile("(?i)(t|time|seconds)([ _(\\[]+(s|sec|seconds)[)\\]]?)?");
  private static final int MAX_TITLE_ROWS = 20;

  /** So many columns without a telling name are angles, and fewer are amplitudes. */
  private static final int LEAST_ANGLES = 16;

  private static final int MAX_FRAMES = 5_000_000;

  /** No body bends by this many radians from one point to the next, in the mean. */
  private static final double SHARPEST = 1;

  /** How a file is laid out; empty if it is no such table. */
  static Optional<PostureTable> at(Path path) {
    if (TrackFormat.of(path).filter(format -> format == TrackFormat.TABLE).isEmpty()) {
      return Optional.empty();
    }
    try (Table table = Table.open(path)) {
      for (Table.Row row :
          Stream.generate(table::next).limit(MAX_TITLE_ROWS).flatMap(Optional::stream).toList()) {
        List<String> cells = row.cells();
        List<Integer> numbered = numbered(cells);
        if (!numbered.isEmpty()) {
          String name = cells.get(numbered.get(0)).toLowerCase(Locale.ROOT);
          return Optional.of(
              new PostureTable(
                  path,
                  name.matches("(angle|theta).*")
                      || name.matches("a?[ _.]?\\d+") && numbered.size() >= LEAST_ANGLES,
                  row.line(),
                  numbered,
                  find(cells, TIME),
                  find(cells, Pattern.compile("(?i)frame")),
                  find(cells, Pattern.compile("(?i)worm"))));
        }
        if (cells.stream().anyMatch(cell -> cell.matches("(?i)x([^a-z].*)?"))) {
          return Optional.empty();
        }
        if (cells.size() > 2
            && cells.stream()
                .allMatch(cell -> Table.isNumber(cell) || "nan".equalsIgnoreCase(cell))) {
          return Optional.of(
              new PostureTable(
                  path,
                  cells.size() >= LEAST_ANGLES,
                  row.line() - 1,
                  IntStream.range(0, cells.size()).boxed().toList(),
                  -1,
                  -1,
                  -1));
        }
      }
      return Optional.empty();
    }
  }

  /** The columns whose names count up from 0 or 1, in that order; none if they do not. */
  private static List<Integer> numbered(List<String> names) {
    Map<String, SortedMap<Integer, Integer>> families = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      Matcher name = NUMBERED.matcher(names.get(i));
      if (name.matches()) {
        families
            .computeIfAbsent(name.group(1), key -> new TreeMap<>())
            .put(Integer.valueOf(name.group(2)), i);
      }
    }
    return families.values().stream()
        .filter(
            own ->
                own.size() > 2
                    && own.firstKey() <= 1
                    && own.lastKey() - own.firstKey() + 1 == own.size())
        .max(Comparator.comparingInt(Map::size))
        .map(own -> List.copyOf(own.values()))
        .orElse(List.of());
  }

  private static int find(List<String> names, Pattern wanted) {
    return IntStream.range(0, names.size())
        .filter(i -> wanted.matcher(names.get(i)).matches())
        .findFirst()
        .orElse(-1);
  }

  /**
   * Each worm's amplitudes, or its {@link PostureModes#ANGLES} angles. A row with an empty cell is
   * a gap.
   */
  List<PostureSeries> read(AssumedUnits given, Progress progress) {
    double unit = time >= 0 ? 1 : given.secondsAFrame(UserPaths.nameOf(path));
    Map<String, NavigableMap<Double, float[]>> worms = new LinkedHashMap<>();
    try (Table table = Table.open(path)) {
      for (Table.Row row : table.rows()) {
        progress.checkCancelled();
        if (row.line() > MAX_FRAMES) {
          throw table.problem(
              row, "the limit of 5 million frames is passed", "Split the recording.");
        }
        if (row.line() > headerLine) {
          add(
              table,
              row,
              worms.computeIfAbsent(worm < 0 ? "1" : row.text(worm), key -> new TreeMap<>()));
        }
      }
    }
    return worms.entrySet().stream()
        .filter(own -> !own.getValue().isEmpty())
        .map(own -> series(own.getKey(), own.getValue(), unit))
        .toList();
  }

  private void add(Table table, Table.Row row, Map<Double, float[]> samples) {
    double[] numbers = values.stream().mapToDouble(column -> table.number(row, column)).toArray();
    double when =
        time >= 0
            ? table.number(row, time)
            : frame >= 0 ? table.number(row, frame) : row.line() - headerLine - 1;
    if (!Double.isFinite(when + StatUtils.sum(numbers)) || StatUtils.sumSq(numbers) == 0) {
      return;
    }
    if (holdsAngles) {
      double[] smooth = Angles.unwrapped(numbers);
      if (StatUtils.max(numbers) - StatUtils.min(numbers) > 6 * Math.PI
          || IntStream.range(1, smooth.length)
                  .mapToDouble(i -> Math.abs(smooth[i] - smooth[i - 1]))
                  .average()
                  .orElseThrow()
              > SHARPEST) {
        throw table.problem(
            row,
            "the numbers are not the tangent angles of a worm",
            "Give angles in radians, or name the columns of amplitudes mode_1 and so on.");
      }
      numbers = PostureModes.resampled(smooth);
    }
    if (samples.put(when, PostureSeries.narrowed(numbers)) != null) {
      throw table.problem(
          row,
          "a time comes for the second time",
          "Give times with enough decimals, and several worms a column 'worm'.");
    }
  }

  private PostureSeries series(String id, NavigableMap<Double, float[]> samples, double unit) {
    double[] times = samples.keySet().stream().mapToDouble(when -> when).toArray();
    double step =
        SampleRate.interval(
            IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]));
    // Lines stand for frames, so that an empty row is a gap. Some files have an empty line after
    // every row.
    double scale = time < 0 && frame < 0 ? unit / step : unit;
    return new PostureSeries(
            id, MathArrays.scale(scale, times), List.copyOf(samples.values()), step * scale)
        .withoutFilledGaps();
  }
}
