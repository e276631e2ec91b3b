package org.wormbench.report;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.wormbench.api.Progress;
import org.wormbench.runtime.text.Decimals;
import org.wormbench.runtime.text.SpreadsheetText;

/**
 * A table of results, in which each column comes with its entry in the glossary.
 *
 * @param <R> what a row is made from
 */
public final class CsvTable<R> {
  private final String name;
  private final String about;
  private final Supplier<Stream<R>> rows;
  private final List<Term> terms = new ArrayList<>();
  private final List<Function<R, String>> cells = new ArrayList<>();

  /** A column's entry in the glossary. */
  public record Term(String table, String column, String meaning) {}

  /** Takes its file's name, what a row is, and the rows. */
  public CsvTable(String name, String about, Supplier<Stream<R>> rows) {
    this.name = name;
    this.about = about;
    this.rows = rows;
  }

  /** Adds a column of text, which no spreadsheet will run. */
  public CsvTable<R> text(String column, String meaning, Function<R, String> text) {
    Function<String, String> cell =
        value -> CSVFormat.RFC4180.format(SpreadsheetText.escape(value));
    Map<String, String> quoted = new HashMap<>(Map.of("", ""));
    return add(column, meaning, row -> quoted.computeIfAbsent(text.apply(row), cell));
  }

  /** Adds a column of numbers with so many decimals. NaN is an empty cell. */
  public CsvTable<R> number(
      String column, int decimals, String meaning, ToDoubleFunction<R> number) {
    return add(column, meaning, row -> Decimals.format(number.applyAsDouble(row), decimals));
  }

  /** The same for numbers of any size, with six significant digits. */
  public CsvTable<R> number(String column, String meaning, ToDoubleFunction<R> number) {
    return add(column, meaning, row -> Decimals.significant(number.applyAsDouble(row), 6));
  }

  /** The same with every digit of a 32-bit float. */
  public CsvTable<R> floats(String column, String meaning, ToDoubleFunction<R> number) {
    return add(
        column,
        meaning,
        row -> {
          float value = (float) number.applyAsDouble(row);
          return Float.isFinite(value) ? NumberOutput.toString(value, true) : "";
        });
  }

  private CsvTable<R> add(String column, String meaning, Function<R, String> cell) {
    terms.add(new Term(name, column, meaning));
    cells.add(cell);
    return this;
  }

  /** Its file's name. */
  public String name() {
    return name;
  }

  /** What a row is. */
  public String about() {
    return about;
  }

  /** What each column means. */
  public List<Term> terms() {
    return terms;
  }

  /**
   * Writes it as CSV. Text is quoted once for each value and numbers need none, which halves the
   * time of a long table.
   */
  public void write(Path file, Progress progress) throws IOException {
    Files.writeString(
        file, terms.stream().map(Term::column).collect(Collectors.joining(",", "", "\r\n")));
    append(rows.get(), file, progress);
  }

  /** Adds more rows to the file that {@link #write} has made. */
  public void append(Stream<R> more, Path file, Progress progress) throws IOException {
    try (Writer out = Files.newBufferedWriter(file, StandardOpenOption.APPEND)) {
      StringBuilder line = new StringBuilder();
      more.forEachOrdered(
          row -> {
            progress.checkCancelled();
            line.setLength(0);
            cells.forEach(cell -> line.append(cell.apply(row)).append(','));
            line.setLength(line.length() - 1);
            try {
              out.append(line.append("\r\n"));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
