package org.wormbench.commands.detect;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.detection.CountInterval;
import org.wormbench.io.Table;
import org.wormbench.io.images.StillImages;
import org.wormbench.report.CsvTable;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * The result of {@code detect run}.
 *
 * @param images each that was looked at, in order, even if nothing is in it
 */
public record Detections(List<Image> images) {
  /** The command. */
  public static final String COMMAND = "detect run";

  /** The table of its boxes. */
  public static final String BOXES = "detections.csv";

  static final String IMAGES = "images.csv";

  /**
   * One image.
   *
   * @param seconds NaN if the rate is not known
   * @param size nothing if it is damaged
   */
  public record Image(
      String name,
      int frame,
      double seconds,
      Optional<StillImages.Size> size,
      List<ObjectBox> marks) {}

  /** Every box. */
  public List<ObjectBox> marks() {
    return images.stream().flatMap(image -> image.marks().stream()).toList();
  }

  List<CsvTable<?>> sheets(ToDoubleFunction<Image> doubt) {
    record Row(Image image, ObjectBox mark) {}
    CsvTable<Row> boxTable =
        new CsvTable<>(
                BOXES,
                "A row for each object.",
                () ->
                    images.stream()
                        .flatMap(image -> image.marks().stream().map(mark -> new Row(image, mark))))
            .text("image", "The file's name, or the frame's number.", row -> row.image().name());
    return List.of(
        withBox(boxTable, Row::mark),
        new CsvTable<>(IMAGES, "A row for each image, even one with no object.", images::stream)
            .text("image", "As above.", Image::name)
            .number("frame", 0, "Its place in the input, from 0.", Image::frame)
            .number("time_s", 4, "Its time, if the rate is known.", Image::seconds)
            .number(
                "width_px",
                0,
                "Empty if the image is damaged.",
                image -> image.size().map(size -> (double) size.width()).orElse(Double.NaN))
            .number(
                "height_px",
                0,
                "Likewise.",
                image -> image.size().map(size -> (double) size.height()).orElse(Double.NaN))
            .number(
                "objects",
                0,
                "The number of its rows in detections.csv.",
                image -> image.marks().size())
            .number(
                "doubt",
                2,
                "About how many of its boxes, kept or not, could go either way. Correct the highest first.",
                doubt));
  }

  /** Adds the columns of a box to a table. */
  static <R> CsvTable<R> withBox(CsvTable<R> sheet, Function<R, ObjectBox> mark) {
    return sheet
        .text("class", "What it is.", row -> mark.apply(row).label())
        .number(
            "score", 4, "How sure the detector is, from 0 to 1.", row -> mark.apply(row).score())
        .number(
            "x_min",
            2,
            "The left edge, in pixels from the image's.",
            row -> mark.apply(row).bounds().left())
        .number("y_min", 2, "The top edge.", row -> mark.apply(row).bounds().top())
        .number("x_max", 2, "The right edge.", row -> mark.apply(row).bounds().right())
        .number("y_max", 2, "The bottom edge.", row -> mark.apply(row).bounds().bottom());
  }

  /** Reads a result folder. Its boxes may have been edited in a spreadsheet. */
  public static Detections read(Path folder) {
    Map<String, Image> images = new LinkedHashMap<>();
    rows(
        folder.resolve(IMAGES),
        List.of("image", "frame", "time_s", "width_px", "height_px"),
        2,
        cells -> images.put(cells.text(0), image(cells)));
    List<String> columns = List.of("image", "class", "score", "x_min", "y_min", "x_max", "y_max");
    rows(folder.resolve(BOXES), columns, columns.size(), cells -> requireListed(cells, images));
    return new Detections(
        images.values().stream().sorted(Comparator.comparingInt(Image::frame)).toList());
  }

  private static Image image(Cells cells) {
    return new Image(
        cells.text(0),
        (int) cells.number(1),
        cells.number(2),
        Optional.of(new StillImages.Size((int) cells.number(3), (int) cells.number(4)))
            .filter(size -> size.width() > 0),
        new ArrayList<>());
  }

  private static void requireListed(Cells cells, Map<String, Image> images) {
    if (!images.containsKey(cells.text(0))) {
      throw cells
          .table()
          .problem(
              cells.row(),
              "'" + cells.text(0) + "' is not in " + IMAGES,
              "Correct its name, or remove the row.");
    }
    ObjectBox box =
        new ObjectBox(
            cells.text(1),
            Bounds.between(cells.number(3), cells.number(4), cells.number(5), cells.number(6)),
            cells.number(2));
    images.get(cells.text(0)).marks().add(box);
  }

  private record Cells(Table table, Table.Row row, int[] places) {
    String text(int column) {
      return row.text(places[column]);
    }

    double number(int column) {
      return table.number(row, places[column]);
    }
  }

  /** Reads a table's rows. Takes the column names, and how many of them are required. */
  private static void rows(Path file, List<String> columns, int filled, Consumer<Cells> take) {
    try (Table table = Table.open(file)) {
      List<String> names =
          table.header(found -> found.containsAll(columns), String.join(", ", columns));
      int[] places = columns.stream().mapToInt(names::indexOf).toArray();
      for (Table.Row row : table.rows()) {
        Cells cells = new Cells(table, row, places);
        IntStream.range(0, filled)
            .filter(i -> cells.text(i).isEmpty() || i > 1 && Double.isNaN(cells.number(i)))
            .findFirst()
            .ifPresent(
                i -> {
                  throw table.problem(
                      cells.row(),
                      columns.get(i) + " is missing",
                      "Fill it in, or remove the row.");
                });
        take.accept(cells);
      }
    }
  }

  /**
   * Reads a result folder, with a user's boxes in place of the model's in each image that has been
   * corrected in the workbench.
   */
  public static Detections corrected(Path folder, JsonNode run, List<String> warnings)
      throws IOException {
    Detections found = read(folder);
    Path input = inputOf(folder, run);
    Map<Path, List<ObjectBox>> drawn =
        run.has("input") && Files.isDirectory(input)
            ? LabellingFolder.correctedUnder(input)
            : Map.of();
    List<String> names =
        found.images.stream()
            .map(Image::name)
            .filter(name -> drawn.containsKey(input.resolve(name)))
            .toList();
    if (!names.isEmpty()) {
      warnings.add(
          "In "
              + Words.count(names.size(), "image")
              + " of "
              + folder
              + ", the boxes from the workbench are counted in place of the model's: "
              + Words.some(names)
              + ".");
    }
    return new Detections(
        found.images.stream()
            .map(
                image ->
                    names.contains(image.name())
                        ? new Image(
                            image.name(),
                            image.frame(),
                            image.seconds(),
                            image.size(),
                            drawn.get(input.resolve(image.name())))
                        : image)
            .toList());
  }

  /** The run's input where it was, or else beside its results. */
  private static Path inputOf(Path folder, JsonNode run) {
    Path stated = Path.of(run.at("/input/path").asText().replace('\0', '?'));
    return (Files.exists(stated) ? stated : folder.resolveSibling(UserPaths.nameOf(stated)))
        .toAbsolutePath()
        .normalize();
  }

  /**
   * The interval of a class's count in each image of a result, by the image's name. Older results
   * have none.
   */
  public static Map<String, CountInterval> intervals(Path folder, String label) {
    Map<String, CountInterval> intervals = new HashMap<>();
    List<String> columns = List.of("image", "class", "count", "low", "high");
    if (Files.exists(folder.resolve(FindingTables.COUNTS))) {
      rows(
          folder.resolve(FindingTables.COUNTS),
          columns,
          columns.size(),
          cells -> {
            if (ObjectBox.stem(cells.text(1)).equals(label)) {
              intervals.put(
                  cells.text(0),
                  new CountInterval(
                      (long) cells.number(2), (long) cells.number(3), (long) cells.number(4)));
            }
          });
    }
    return intervals;
  }
}
