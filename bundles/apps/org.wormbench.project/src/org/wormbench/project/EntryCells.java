package org.wormbench.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.io.ColumnNames;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;

/**
 * Changes to the cells of a project's table. Each is checked whole, so that a bad cell changes
 * nothing.
 */
public final class EntryCells {
  /** The flag of each column that can be filled, by its title. */
  public static final List<Column> COLUMNS =
      List.of(
          new Column("Group", "--group", ColumnNames.GROUP),
          new Column("Plate", "--plate", ColumnNames.PLATE),
          new Column("Day", "--day", ColumnNames.DAY),
          new Column("Dose", "--dose", List.of("dose", "concentration")),
          new Column("fps", "--fps", List.of("fps", "rate")),
          new Column("µm/px", "--um-per-px", List.of("µm/px", "um/px", "um_per_px", "scale")));

  private static final List<String> NAME = List.of("name", "file", "recording");
  private static final int MAX_LISTED = 12;
  private static final Pattern TOKEN = Pattern.compile("\\{([^}]*)}|\\*|[^{*]+|\\{");
  private static final int MAX_WILDCARDS = 6;
  private final Map<Path, ProjectEntry> changed = new LinkedHashMap<>();
  private final List<String> problems = new ArrayList<>();

  /** A column, with the names that a pasted header or a pattern may give it. */
  public record Column(String title, String flag, List<String> names) {
    static Optional<Column> named(String name) {
      return COLUMNS.stream()
          .filter(column -> column.names.contains(name.toLowerCase(Locale.ROOT)))
          .findFirst();
    }
  }

  private EntryCells() {}

  /** Gives some entries one value; an empty text clears it. */
  public static List<ProjectEntry> fill(List<ProjectEntry> rows, Column column, String text) {
    return rows.stream()
        .map(entry -> entry.with(column.flag(), text.isBlank() ? List.of() : List.of(text.strip())))
        .toList();
  }

  /**
   * Takes cells from file names, by a pattern such as <code>{group}_{day}_*</code>. The extension
   * may be left out.
   */
  public static List<ProjectEntry> fromNames(List<ProjectEntry> rows, String pattern) {
    List<Column> columns = new ArrayList<>();
    List<String> parts =
        TOKEN.matcher(pattern.strip()).results().map(token -> part(token, columns)).toList();
    if (columns.isEmpty()
        || parts.stream().filter(part -> part.contains("?") && !part.startsWith("\\Q")).count()
            > MAX_WILDCARDS) {
      throw new InputException(
          "'" + pattern + "' is no pattern of names.",
          "Write the columns in braces and a star for the rest, six at most, such as {group}_{day}_*.");
    }
    Pattern form = Pattern.compile(String.join("", parts) + "(?:\\.[A-Za-z][A-Za-z0-9]{1,4})*");
    EntryCells cells = new EntryCells();
    for (ProjectEntry entry : rows) {
      Matcher found = form.matcher(UserPaths.nameOf(entry.path()));
      if (found.matches()) {
        IntStream.range(0, columns.size())
            .forEach(i -> cells.set(entry, columns.get(i), found.group(i + 1), entry.name()));
      } else {
        cells.problems.add(entry.name() + " does not fit the pattern.");
      }
    }
    return cells.result("Change the pattern, or select only the rows that fit it.");
  }

  private static String part(MatchResult token, List<Column> columns) {
    if (token.group(1) == null) {
      return "*".equals(token.group()) ? ".*?" : Pattern.quote(token.group());
    }
    columns.add(
        Column.named(token.group(1))
            .orElseThrow(
                () ->
                    new InputException(
                        "There is no column " + token.group() + ".",
                        "Use {group}, {plate}, {day}, {dose}, {fps} or {scale}.")));
    return "(.+?)";
  }

  /**
   * Takes cells that were copied from a spreadsheet. With a header that has a column of names, they
   * go to the entries of those names. Otherwise they go to the rows in order, and without a header
   * they start at a given column.
   */
  public static List<ProjectEntry> paste(
      List<ProjectEntry> all, List<ProjectEntry> rows, Column first, String text) {
    List<List<String>> lines =
        text.lines()
            .map(line -> Stream.of(line.split("\t", -1)).map(EntryCells::unquoted).toList())
            .toList();
    if (text.isBlank()) {
      throw new InputException("There are no cells to paste.", "Copy some in a spreadsheet first.");
    }
    List<String> top = lines.get(0).stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
    int names =
        IntStream.range(0, top.size())
            .filter(i -> NAME.contains(top.get(i)))
            .findFirst()
            .orElse(-1);
    int skipped =
        names >= 0 || top.stream().allMatch(cell -> Column.named(cell).isPresent()) ? 1 : 0;
    List<Optional<Column>> columns =
        skipped > 0
            ? top.stream().map(Column::named).toList()
            : COLUMNS.stream().skip(COLUMNS.indexOf(first)).map(Optional::of).toList();
    if (names < 0 && lines.size() - skipped != rows.size()) {
      throw new InputException(
          "The pasted cells have "
              + Words.count(lines.size() - skipped, "row")
              + ", for "
              + Words.count(rows.size(), "recording")
              + ". Nothing was changed.",
          "Select as many rows, or copy a header too, with a column 'file'.");
    }
    EntryCells cells = new EntryCells();
    for (int line = skipped; line < lines.size(); line++) {
      List<String> own = lines.get(line);
      int number = line + 1;
      Optional<ProjectEntry> entry =
          names < 0 ? Optional.of(rows.get(line - skipped)) : cells.named(all, own, names, number);
      entry.ifPresent(found -> cells.setRow(found, own, columns, names, number));
    }
    return cells.result("Correct those cells, and paste again.");
  }

  private static String unquoted(String cell) {
    String text = cell.replace('\u00a0', ' ').strip();
    return text.matches("\".*\"")
        ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
        : text;
  }

  private static String place(int line, int column) {
    return "Row " + line + ", column " + (column + 1);
  }

  private Optional<ProjectEntry> named(
      List<ProjectEntry> all, List<String> cells, int column, int line) {
    String name = column < cells.size() ? cells.get(column).replace('\\', '/') : "";
    List<ProjectEntry> found =
        all.stream()
            .filter(
                entry ->
                    entry.name().equals(name)
                        || Stream.of("", "\\.[^./]*$")
                            .map(
                                ending ->
                                    entry
                                        .path()
                                        .toString()
                                        .replace('\\', '/')
                                        .replaceFirst(ending, ""))
                            .anyMatch(path -> path.equals(name) || path.endsWith("/" + name)))
            .toList();
    boolean again = found.size() == 1 && changed.containsKey(found.get(0).results());
    if ((found.size() != 1 || again) && !String.join("", cells).isEmpty()) {
      problems.add(
          place(line, column)
              + ": '"
              + name
              + "' "
              + (again
                  ? "is there twice."
                  : found.isEmpty()
                      ? "is no recording of the project."
                      : "names several recordings."));
    }
    return found.size() == 1 ? found.stream().findFirst() : Optional.empty();
  }

  private void setRow(
      ProjectEntry entry, List<String> cells, List<Optional<Column>> columns, int names, int line) {
    for (int i = 0; i < cells.size(); i++) {
      if (i < columns.size() && columns.get(i).isPresent()) {
        set(entry, columns.get(i).get(), cells.get(i), place(line, i));
      } else if (i != names && !cells.get(i).isEmpty()) {
        problems.add(place(line, i) + ": there is no such column for '" + cells.get(i) + "'.");
      }
    }
  }

  private void set(ProjectEntry entry, Column column, String text, String place) {
    try {
      changed.put(
          entry.results(),
          fill(List.of(changed.getOrDefault(entry.results(), entry)), column, text).get(0));
    } catch (InputException e) {
      problems.add(place + ": " + String.valueOf(e.getMessage()).replace('\n', ' '));
    }
  }

  private List<ProjectEntry> result(String remedy) {
    if (!problems.isEmpty()) {
      throw new InputException(
          "Nothing was changed.\n"
              + problems.stream().limit(MAX_LISTED).collect(Collectors.joining("\n"))
              + (problems.size() > MAX_LISTED
                  ? Words.format("%nand %,d more.", problems.size() - MAX_LISTED)
                  : ""),
          remedy);
    }
    return List.copyOf(changed.values());
  }
}
