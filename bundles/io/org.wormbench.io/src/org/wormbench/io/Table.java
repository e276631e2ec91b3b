package org.wormbench.io;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.wormbench.api.InputException;
import org.wormbench.runtime.text.SpreadsheetText;

/** The one reader of CSV and TSV. It streams rows, and passes over those that are empty. */
public final class Table implements AutoCloseable {
  /** In order of precedence: decimal commas split a table of semicolons evenly too. */
  private static final String DELIMITERS = "\t;,|";

  private static final int SAMPLE_CHARS = 1 << 16;

  /** One line that fills the sample is no table, unless it is a header of thousands of names. */
  private static final Pattern WIDE_HEADER =
      Pattern.compile("\\W?(?:\\w{1,200}+[,;\\t])++\\w{0,200}");

  private static final int MAX_TITLE_ROWS = 20;

  private static final Pattern UNSEEN = Pattern.compile("[\ufeff\u200b\u001a]");

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?total|sum|mean|average");

  private final TextFile file;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final NumberStyle numbers;

  /** A row's cells, without spaces around them or empty ones at the end. */
  public record Row(long line, List<String> cells) {
    /** A cell; empty if the row is shorter, or the column is -1. */
    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** A cell as text, without the apostrophe that {@link SpreadsheetText#escape} adds. */
    public String text(int column) {
      return SpreadsheetText.unescape(cell(column));
    }
  }

  private Table(TextFile file, char delimiter) throws IOException {
    this.file = file;
    parser = format(delimiter).parse(file.open());
    records = parser.iterator();
    numbers = new NumberStyle(delimiter == ',');
  }

  /** Opens a table, whatever its encoding and its delimiter. */
  public static Table open(Path path) {
    try {
      TextFile file = TextFile.of(path);
      return new Table(file, delimiter(file));
    } catch (IOException e) {
      throw new InputException(
          path + (Files.exists(path) ? " cannot be read as a table." : " does not exist."),
          "Check the path, or copy it again.",
          e);
    }
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  /** The delimiter that splits the most lines, where text in quotes does not count. */
  private static char delimiter(TextFile file) throws IOException {
    CharBuffer start = CharBuffer.allocate(SAMPLE_CHARS);
    try (Reader text = file.open()) {
      int read = 0;
      while (start.hasRemaining() && read >= 0) {
        read = text.read(start);
      }
    }
    String sample = start.flip().toString();
    if (sample.indexOf('\0') >= 0
        || sample.length() == SAMPLE_CHARS
            && sample.lines().count() == 1
            && !WIDE_HEADER.matcher(sample).matches()) {
      throw new InputException(file.path() + " is not a table of text.", "Save it as CSV.");
    }
    List<String> lines =
        sample
            .replaceAll("\"[^\"]*\"", "q")
            .replaceAll(",\t", ",")
            .lines()
            .filter(line -> !line.isBlank())
            .toList();
    IntPredicate isOnMostLines =
        mark ->
            2 * lines.stream().filter(line -> line.strip().indexOf(mark) >= 0).count()
                > lines.size();
    return (char) DELIMITERS.chars().filter(isOnMostLines).findFirst().orElse(',');
  }

  private static String cleaned(String cell) {
    return UNSEEN.matcher(cell.replace('\u00a0', ' ')).replaceAll("").strip();
  }

  /** The next row that is neither empty nor a comment. */
  public Optional<Row> next() {
    try {
      while (records.hasNext()) {
        List<String> cells = new ArrayList<>(records.next().stream().map(Table::cleaned).toList());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (cells.size() > 1 || cells.size() == 1 && !cells.get(0).startsWith("#")) {
          return Optional.of(new Row(parser.getCurrentLineNumber(), cells));
        }
      }
      return Optional.empty();
    } catch (UncheckedIOException e) {
      throw new InputException(
          file.path()
              + " has a quotation mark out of place, or is cut short, after line "
              + parser.getCurrentLineNumber()
              + ".",
          "Save it as CSV again.",
          e);
    }
  }

  /** The remaining rows, which can be gone through once. */
  public Iterable<Row> rows() {
    return Stream.generate(this::next).takeWhile(Optional::isPresent).map(Optional::orElseThrow)
        ::iterator;
  }

  /**
   * Reads up to the header, past any titles, and returns its names in a plain form: "X (µm)" is
   * {@code x_um}.
   *
   * @param wanted the columns that a header must have, as a phrase
   */
  public List<String> header(Predicate<List<String>> isHeader, String wanted) {
    return titles(isHeader, wanted).names();
  }

  /** A header's cells as they are written, and in the plain form. */
  public record Header(List<String> titles, List<String> names) {}

  /** The same as {@link #header}, with the cells as they are written too. */
  public Header titles(Predicate<List<String>> isHeader, String wanted) {
    for (int i = 0; i < MAX_TITLE_ROWS; i++) {
      List<String> titles = next().map(Row::cells).orElse(List.of());
      List<String> names = titles.stream().map(Table::plainName).toList();
      if (isHeader.test(names)) {
        return new Header(titles, names);
      }
    }
    throw new InputException(
        file.path() + " has no header with " + wanted + ".",
        "Name its columns so, with their units.");
  }

  /** The column of the first of some names that a header has; -1 if it has none. */
  public static int column(List<String> header, List<String> names) {
    return names.stream().mapToInt(header::indexOf).filter(at -> at >= 0).findFirst().orElse(-1);
  }

  /** Refuses a row that is longer than its header, as a comma in a name makes it. */
  public void requireWithin(Row row, List<String> header) {
    if (row.cells().size() > header.size()) {
      throw problem(
          row,
          "there are more cells than the header has names",
          "Put quotation marks round a cell that holds a comma.");
    }
  }

  /** Refuses a row that sums up the others, by the cell that says what it is about. */
  public void refuseTotal(Row row, int column, String noun) {
    if (TOTAL.matcher(row.cell(column)).matches()) {
      throw problem(
          row,
          "the "
              + noun
              + " is '"
              + row.cell(column)
              + "', which looks like a row that sums up the others",
          "Remove the row, or rename the " + noun + ".");
    }
  }

  private static String plainName(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replaceAll("[µμ]", "u")
        .replaceAll("[^\\p{L}\\p{N}]+", "_")
        .replaceAll("^_|_$", "");
  }

  /** Whether a cell is written as a number. */
  public static boolean isNumber(String cell) {
    return NumberStyle.isNumber(cell);
  }

  /** A cell's number; NaN if it is empty or says that it is missing. */
  public double number(Row row, int column) {
    try {
      return numbers.parse(row.cell(column));
    } catch (NumberFormatException e) {
      throw problem(
          row,
          "'" + row.cell(column) + "' " + e.getMessage(),
          "Write numbers with a decimal point, and nothing between thousands.");
    }
  }

  /** An error that names a row's line. */
  public InputException problem(Row row, String what, String remedy) {
    return new InputException(
        "In line " + row.line() + " of " + file.path() + ", " + what + ".", remedy);
  }

  /** Warnings from reading the file. */
  public List<String> warnings() {
    return file.warnings();
  }

  @Override
  public void close() {
    try {
      parser.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
