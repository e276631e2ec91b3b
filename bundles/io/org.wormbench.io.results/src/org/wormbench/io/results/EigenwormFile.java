package org.wormbench.io.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.io.Table;
import org.wormbench.runtime.text.Decimals;

/** Reads and writes a table of eigenworms, with a column for each and a row for each angle. */
public final class EigenwormFile {
  /** An eigenworm's length may miss 1 by this much. */
  private static final double UNIT_TOLERANCE = 0.05;

  /** Fewer angles than this cannot show a body wave. */
  private static final int LEAST_ANGLES = 8;

  private static final int MOST_ANGLES = 1000;

  private EigenwormFile() {}

  /** The eigenworms, each of so many angles. Titles and a header are passed over. */
  public static List<List<Double>> read(Path path, int angles) {
    return read(path, angles, angles);
  }

  /** The same, with as many angles as the table has. */
  public static List<List<Double>> read(Path path) {
    return read(path, LEAST_ANGLES, MOST_ANGLES);
  }

  /** The same from a table that may have an eigenworm in each row instead, as Tierpsy's has. */
  public static List<double[]> readEitherWay(Path path, int angles) {
    List<double[]> rows = rows(path, 1, angles);
    return rows.size() < angles && rows.get(0).length == angles
        ? rows
        : read(path, angles).stream()
            .map(mode -> mode.stream().mapToDouble(angle -> angle).toArray())
            .toList();
  }

  private static List<double[]> rows(Path path, int least, int angles) {
    String remedy =
        "Give a table of numbers with "
            + (least < angles ? least + " to " : "")
            + angles
            + " rows, and one eigenworm in each column.";
    List<double[]> rows = new ArrayList<>();
    try (Table table = Table.open(path)) {
      for (Table.Row row = table.next().orElse(null);
          row != null && rows.size() <= angles;
          row = table.next().orElse(null)) {
        if (!rows.isEmpty() || row.cells().stream().allMatch(Table::isNumber)) {
          rows.add(
              numbers(
                  table, row, rows.isEmpty() ? row.cells().size() : rows.get(0).length, remedy));
        }
      }
    }
    if (rows.size() < least || rows.size() > angles) {
      throw new InputException(
          path
              + " has "
              + (rows.size() > angles ? "more than " + angles : rows.size())
              + " rows of numbers.",
          remedy);
    }
    return rows;
  }

  private static List<List<Double>> read(Path path, int least, int angles) {
    List<double[]> rows = rows(path, least, angles);
    if (Math.abs(Math.sqrt(rows.stream().mapToDouble(row -> row[0] * row[0]).sum()) - 1)
        > UNIT_TOLERANCE) {
      throw new InputException(
          "The first column of " + path + " is not of length 1, so it is no eigenworm.",
          "Remove any column of row numbers, and scale each eigenworm to length 1.");
    }
    return IntStream.range(0, rows.get(0).length)
        .mapToObj(column -> rows.stream().map(row -> row[column]).toList())
        .toList();
  }

  /** Writes some eigenworms of one length. */
  public static void write(List<double[]> eigenworms, Path file) throws IOException {
    Files.write(
        file,
        IntStream.range(0, eigenworms.get(0).length)
            .mapToObj(
                angle ->
                    eigenworms.stream()
                        .map(mode -> Decimals.format(mode[angle], 8))
                        .collect(Collectors.joining(",")))
            .toList());
  }

  private static double[] numbers(Table table, Table.Row row, int count, String remedy) {
    double[] numbers =
        IntStream.range(0, row.cells().size())
            .mapToDouble(column -> table.number(row, column))
            .toArray();
    if (numbers.length != count || Arrays.stream(numbers).anyMatch(Double::isNaN)) {
      throw table.problem(row, "there are not " + count + " numbers, as there are above", remedy);
    }
    return numbers;
  }
}
