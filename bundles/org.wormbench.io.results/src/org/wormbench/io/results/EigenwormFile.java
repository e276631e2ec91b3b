package org.wormbench.io.results;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.wormbench.api.InputException;

/** Reads a table of eigenworms, with a column for each and a row for each angle. */
public final class EigenwormFile {
  private static final long MAX_BYTES = 16 << 20;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?");

  /** An eigenworm's length may miss 1 by this much. */
  private static final double UNIT_TOLERANCE = 0.05;

  private EigenwormFile() {}

  /** The eigenworms, each of so many angles. Titles, a header and empty rows are passed over. */
  public static List<List<Double>> read(Path path, int angles) {
    String remedy =
        "Give a CSV of numbers with " + angles + " rows, and one eigenworm in each column.";
    List<List<Double>> rows = new ArrayList<>();
    for (List<String> cells : cells(path, remedy)) {
      boolean numeric = cells.stream().allMatch(NUMBER.asMatchPredicate());
      if (numeric && (rows.isEmpty() || cells.size() == rows.get(0).size())) {
        rows.add(cells.stream().map(Double::valueOf).toList());
      } else if (!rows.isEmpty()) {
        throw new InputException(
            path
                + " has a missing value, or one that is no number, in row "
                + (rows.size() + 1)
                + " of its numbers.",
            remedy);
      }
    }
    if (rows.size() != angles) {
      throw new InputException(path + " has " + rows.size() + " rows of numbers.", remedy);
    }
    List<List<Double>> modes =
        IntStream.range(0, rows.get(0).size())
            .mapToObj(column -> rows.stream().map(row -> row.get(column)).toList())
            .toList();
    if (Math.abs(Math.sqrt(modes.get(0).stream().mapToDouble(value -> value * value).sum()) - 1)
        > UNIT_TOLERANCE) {
      throw new InputException(
          "The first column of " + path + " is not of length 1, so it is no eigenworm.",
          "Remove any column of row numbers, and scale each eigenworm to length 1.");
    }
    return modes;
  }

  /** The rows that are not empty, without empty cells at their ends, and with decimal points. */
  private static List<List<String>> cells(Path path, String remedy) {
    try {
      if (!Files.isRegularFile(path) || Files.size(path) > MAX_BYTES) {
        throw new InputException(path + " is no file, or is past the limit of 16 MB.", remedy);
      }
      String text = text(path);
      char delimiter =
          text.indexOf('\t') >= 0 && text.indexOf(",\t") < 0
              ? '\t'
              : text.indexOf(';') >= 0 ? ';' : ',';
      return CSVFormat.DEFAULT
          .builder()
          .setDelimiter(delimiter)
          .setIgnoreSurroundingSpaces(true)
          .get()
          .parse(new StringReader(text))
          .getRecords()
          .stream()
          .map(
              row ->
                  row.stream()
                      .map(
                          cell ->
                              cell.replace('\u00a0', ' ')
                                  .replace('\u2212', '-')
                                  .replace(',', '.')
                                  .strip())
                      .toList())
          .map(
              cells ->
                  cells.subList(
                      0,
                      IntStream.rangeClosed(1, cells.size())
                          .filter(i -> !cells.get(i - 1).isEmpty())
                          .max()
                          .orElse(0)))
          .filter(cells -> !cells.isEmpty())
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(path + " cannot be read as a table.", remedy, e);
    }
  }

  private static String text(Path path) throws IOException {
    try (BOMInputStream in =
        BOMInputStream.builder()
            .setPath(path)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get()) {
      return new String(in.readAllBytes(), in.hasBOM() ? in.getBOMCharsetName() : "UTF-8");
    }
  }
}
