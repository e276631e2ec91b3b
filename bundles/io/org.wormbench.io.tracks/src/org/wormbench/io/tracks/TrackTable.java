package org.wormbench.io.tracks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Calibration;
import org.wormbench.io.Table;

/** Tracks as a table with a row for each point. A table of centroids is the same with one point. */
public final class TrackTable {
  private static final Map<String, Double> SECONDS =
      Map.of("time_s", 1.0, "time_ms", 0.001, "time_min", 60.0);

  /**
   * The columns that may hold x, from the one that is preferred. The last is that of frames.csv.
   */
  private static final List<String> XS = List.of("x_mm", "x_um", "x_px", "centre_x_px");

  private final Table table;
  private final List<String> names;
  private final TrackStore store;
  private final String wormColumn;
  private final int time;
  private final int x;
  private final int y;
  private final double secondsAUnit;

  /** The rows of the sample that is being read. */
  private final List<Table.Row> rows = new ArrayList<>();

  private TrackTable(Path path, Table table, AssumedUnits given, TrackStore store) {
    this.table = table;
    this.store = store;
    names = header(table);
    wormColumn = WormColumn.of(path).orElse("worm");
    time = column(path, timeName(names).orElseThrow());
    x = column(path, xName(names).orElseThrow());
    y = column(path, yName(names.get(x)));
    secondsAUnit =
        SECONDS.containsKey(names.get(time))
            ? SECONDS.get(names.get(time))
            : given.secondsAFrame(path);
  }

  /** Reads up to the header, and returns its names. */
  public static List<String> header(Table table) {
    return table.header(
        found -> xName(found).isPresent() && timeName(found).isPresent(),
        "time_s, x_mm and y_mm (or _um, or _px)");
  }

  private static String yName(String xName) {
    return xName.replace("x_", "y_");
  }

  private static Optional<String> xName(List<String> names) {

    return XS.stream()
        .filter(name -> names.contains(name) && names.contains(yName(name)))
        .findFirst();
  }

  private static Optional<String> timeName(List<String> names) {
    return Stream.concat(
            new TreeSet<>(SECONDS.keySet()).descendingSet().stream(), Stream.of("frame"))
        .filter(names::contains)
        .findFirst();
  }

  private int column(Path path, String name) {
    if (names.indexOf(name) != names.lastIndexOf(name)) {
      throw new InputException(
          path + " has two columns named " + name + ".", "Remove or rename one.");
    }
    return names.indexOf(name);
  }

  /** Reads a table in any of the forms that {@link Table} takes. */
  public static Tracks read(Path path, AssumedUnits given, Progress progress) throws IOException {
    return TrackStore.filled(path.toString(), given, store -> fill(store, path, given, progress));
  }

  private static void fill(TrackStore store, Path path, AssumedUnits given, Progress progress)
      throws IOException {
    try (Table table = Table.open(path)) {
      progress.begin("Reading", 0);
      TrackTable reader = new TrackTable(path, table, given, store);
      for (Table.Row row : table.rows()) {
        progress.checkCancelled();
        reader.add(row);
      }
      reader.endSample();
      boolean inPixels = reader.names.get(reader.x).endsWith("_px");
      store.finish(
          new TrackHeader(
              String.valueOf(path.getFileName()),
              given.framesPerSecond().stream().mapToDouble(rate -> rate).findAny(),
              inPixels,
              inPixels ? given.calibration(Calibration.UNCALIBRATED) : Calibration.UNCALIBRATED,
              reader.names.contains("frame") ? EnumSet.of(SampleField.FRAME) : Set.of(),
              Map.of(),
              Json.object("")),
          table.warnings());
    }
  }

  private String text(Table.Row row, String name) {
    return names.contains(name) ? row.text(names.indexOf(name)) : "";
  }

  private double number(Table.Row row, String name) {
    return names.contains(name) ? table.number(row, names.indexOf(name)) : Double.NaN;
  }

  private void add(Table.Row row) throws IOException {
    if (row.cells().size() > names.size()) {
      throw table.problem(
          row,
          "there are more cells than the header has",
          "If numbers have decimal commas, separate the cells with semicolons.");
    }
    table.refuseTotal(row, names.indexOf(wormColumn), "worm");
    double point = number(row, "point");
    Table.Row last = rows.isEmpty() ? row : rows.get(rows.size() - 1);
    boolean sameSample =
        !rows.isEmpty()
            && !Double.isNaN(point)
            && text(row, wormColumn).equals(text(last, wormColumn))
            && Double.compare(table.number(row, time), table.number(last, time)) == 0;
    if (!sameSample) {
      endSample();
    }
    if (sameSample ? Math.round(point - number(last, "point")) != 1 : point > 1) {
      throw table.problem(
          row, "a point is out of order", "Sort the table by worm, time and point.");
    }
    rows.add(row);
  }

  private void endSample() throws IOException {
    if (rows.isEmpty()) {
      return;
    }
    Table.Row first = rows.get(0);
    double seconds = table.number(first, time) * secondsAUnit;
    if (Double.isNaN(seconds) || names.contains(wormColumn) && text(first, wormColumn).isEmpty()) {
      throw table.problem(
          first, "the time or the worm is missing", "Fill it in, or remove the row.");
    }
    LineOrientation orientation =
        LineOrientation.parse(text(first, "head"), text(first, "ventral"))
            .orElseThrow(
                () ->
                    table.problem(
                        first,
                        "head is not L, R or ?, or ventral is not CW, CCW or ?",
                        "Use those, or leave the cell empty."));
    double[] details = SampleField.unknown();
    details[SampleField.FRAME.ordinal()] = number(first, "frame");
    store.add(
        names.contains(wormColumn) ? text(first, wormColumn) : "1",
        new TrackSample(seconds, values(x), values(y), orientation, details, WconExtras.NONE));
    rows.clear();
  }

  private double[] values(int column) {
    double divisor = names.get(column).endsWith("_um") ? 1000 : 1;
    return rows.stream()
        .filter(
            row ->
                !names.contains("point")
                    || !text(row, "point").isEmpty()
                    || !row.cell(column).isEmpty())
        .mapToDouble(row -> table.number(row, column) / divisor)
        .toArray();
  }
}
