package org.wormbench.commands.strain;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.commands.batch.BatchResults;
import org.wormbench.commands.convert.TrackFormat;
import org.wormbench.io.ColumnNames;
import org.wormbench.io.Table;
import org.wormbench.report.CsvTable;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.strain.check.StratifiedFolds;

/** The table that lists recordings. */
public record IndexTable(Path path, List<Listed> rows, List<String> warnings) {
  /** The help of a setting that holds one. */
  static final String HELP =
      "A table with the columns file and strain, and optionally fps and date. A file is a result folder, WCON, a Tierpsy file, or a table of points, angles or amplitudes. Or the folder of a batch.";

  private static final int MAX_ROWS = 5000;
  private static final String TOO_MANY = "the limit of 5,000 recordings is passed";
  private static final int MAX_STRAINS = 500;

  private static final List<String> STRAINS = List.of("strain", "genotype", "group", "condition");

  /**
   * One recording. A strain or a date that is not given is empty.
   *
   * @param file as the table has it
   */
  public record Listed(
      long line,
      String file,
      Path path,
      String strain,
      Optional<Double> framesPerSecond,
      String date) {}

  /** An action on a row's file. */
  @FunctionalInterface
  interface Work<T> {
    T call() throws IOException;
  }

  /** Reads one, or a batch's summary, and checks that each file is there and is listed once. */
  static IndexTable read(Path path, boolean labelled) {
    return BatchResults.at(path)
        .map(batch -> of(batch, labelled))
        .orElseGet(() -> listedIn(path, labelled));
  }

  private static IndexTable of(BatchResults batch, boolean labelled) {
    IndexTable index =
        new IndexTable(
            batch.table(),
            batch.members().stream().map(IndexTable::listedMember).toList(),
            batch.warnings());
    for (Listed row : index.rows()) {
      if (labelled && row.strain().isEmpty()) {
        throw index.problem(
            row,
            row.file() + " has no group",
            "Give the batch a table with each recording's strain, and run it again.");
      }
    }
    if (index.rows().size() > MAX_ROWS) {
      throw index.problem(index.rows().get(MAX_ROWS), TOO_MANY, "Make a table of fewer.");
    }
    return index;
  }

  private static Listed listedMember(BatchResults.Member member) {
    return new Listed(
        member.line(),
        member.file(),
        member.results(),
        member.condition().group(),
        Optional.empty(),
        "");
  }

  private static IndexTable listedIn(Path path, boolean labelled) {
    try (Table table = Table.open(path)) {
      List<String> names =
          table.header(
              own ->
                  Table.column(own, ColumnNames.FILE) >= 0
                      && (!labelled || Table.column(own, STRAINS) >= 0),
              labelled ? "file and strain" : "file");
      List<Listed> rows = new ArrayList<>();
      Map<Path, Long> lines = new HashMap<>();
      for (Table.Row row : table.rows()) {
        Listed listed = listed(path, table, names, row);
        Long earlier = lines.put(identity(listed.path()), listed.line());
        if (earlier != null) {
          throw table.problem(
              row,
              listed.file() + " is the recording of line " + earlier + " again",
              "List each once.");
        }
        if (labelled && listed.strain().isEmpty()) {
          throw table.problem(
              row, listed.file() + " has no strain", "Fill it in, or remove the row.");
        }
        if (rows.size() == MAX_ROWS) {
          throw table.problem(row, TOO_MANY, "Split the table.");
        }
        rows.add(listed);
      }
      if (rows.isEmpty()) {
        throw new InputException(path + " lists no recording.", "Add a row for each.");
      }
      return new IndexTable(path, rows, table.warnings());
    }
  }

  private static Path identity(Path file) {
    try {
      return TrackFormat.resultsIn(file).toRealPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Listed listed(Path path, Table table, List<String> names, Table.Row row) {
    Function<List<String>, String> text = wanted -> row.text(Table.column(names, wanted));
    String file = text.apply(ColumnNames.FILE);
    if (file.isEmpty() || !Files.exists(UserPaths.beside(path, file))) {
      throw table.problem(
          row,
          file.isEmpty() ? "the file is left out" : file + " does not exist",
          "Correct it, or remove the row. A path starts from the table's folder.");
    }
    table.requireWithin(row, names);
    double rate = table.number(row, Table.column(names, ColumnNames.RATE));
    if (rate <= 0 || rate > 10_000) {
      throw table.problem(
          row,
          "the frame rate cannot be " + text.apply(ColumnNames.RATE),
          "Give the frames in a second.");
    }
    return new Listed(
        row.line(),
        file,
        UserPaths.beside(path, file),
        text.apply(STRAINS),
        Optional.of(rate).filter(Double::isFinite),
        // A spreadsheet may add the time of day.
        text.apply(List.of("date")).replaceFirst("(?<=\\d)[ T]\\d{1,2}:\\d\\d.*", ""));
  }

  /** Writes one for some recordings, whose lines and paths are not used. */
  public static void write(List<Listed> rows, Path file) {
    AtomicFile.write(
        file,
        partial ->
            new CsvTable<>(UserPaths.nameOf(file), "", rows::stream)
                .text("file", "", Listed::file)
                .text("strain", "", Listed::strain)
                .number("fps", "", row -> row.framesPerSecond().orElse(Double.NaN))
                .write(partial, Progress.NONE));
  }

  /** An error that names a row. */
  InputException problem(Listed row, String what, String remedy) {
    return new InputException("In line " + row.line() + " of " + path + ", " + what + ".", remedy);
  }

  /** Runs an action on a row, and names the row in any failure. */
  <T> T with(Listed row, Work<T> work) {
    try {
      return work.call();
    } catch (WormbenchException e) {
      throw new InputException(
          "In line " + row.line() + " of " + path + ", " + row.file() + " cannot be used.",
          e.getMessage(),
          e);
    } catch (IOException e) {
      throw new InputException(
          "In line "
              + row.line()
              + " of "
              + path
              + ", "
              + row.file()
              + " cannot be read ("
              + Words.cause(e)
              + ").",
          "Check its permissions.",
          e);
    }
  }

  /** The same rows with their strain labels randomly permuted. */
  IndexTable shuffled(List<String> strains, long seed) {
    int[] labels = StratifiedFolds.shuffled(labels(strains), seed);
    List<Listed> dealt = new ArrayList<>();
    rows.forEach(
        row ->
            dealt.add(
                new Listed(
                    row.line(),
                    row.file(),
                    row.path(),
                    strains.get(labels[dealt.size()]),
                    row.framesPerSecond(),
                    row.date())));
    return new IndexTable(path, dealt, warnings);
  }

  /**
   * Its strains in the order in which they come, once it is sure that each has enough recordings.
   */
  List<String> strains(int leastRecordings) {
    Map<String, List<Listed>> byStrain =
        rows.stream()
            .collect(
                Collectors.groupingBy(Listed::strain, LinkedHashMap::new, Collectors.toList()));
    Map<String, Listed> spelt = new HashMap<>();
    for (Listed row : rows) {
      Listed first =
          spelt.computeIfAbsent(
              row.strain().toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{Pd}_]", ""), key -> row);
      if (!first.strain().equals(row.strain())) {
        throw problem(
            row,
            "the strain is '"
                + row.strain()
                + "', and in line "
                + first.line()
                + " it is '"
                + first.strain()
                + "'",
            "Spell one strain one way, or give two strains clearly different names.");
      }
    }
    if (byStrain.size() == 1) {
      throw problem(
          rows.get(0),
          "and in every other, the strain is '" + rows.get(0).strain() + "'",
          "One strain cannot be told apart: add recordings of another.");
    }
    for (List<Listed> own : byStrain.values()) {
      if (own.size() < leastRecordings) {
        throw problem(
            own.get(0),
            "the strain '"
                + own.get(0).strain()
                + "' has only "
                + Words.count(own.size(), "recording"),
            "Give at least " + leastRecordings + " of each strain, or leave it out.");
      }
    }
    if (byStrain.size() > MAX_STRAINS) {
      throw new InputException(
          path + " has " + byStrain.size() + " strains, and the limit is " + MAX_STRAINS + ".",
          "Split the table.");
    }
    return List.copyOf(byStrain.keySet());
  }

  /** Each row's place among some strains. */
  int[] labels(List<String> strains) {
    return rows.stream().mapToInt(row -> strains.indexOf(row.strain())).toArray();
  }
}
