package org.wormbench.commands.compare;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wormbench.io.ColumnNames;
import org.wormbench.io.Table;
import org.wormbench.runtime.text.Words;

/**
 * A table of the worms, wells and recordings that are left out of an analysis, and why. It counts
 * the tracks that each row takes.
 */
public final class ExclusionTable {
  /** The help of the setting that names one. */
  public static final String HELP =
      "A table of what to leave out, with the columns file and reason, and optionally well and worm.";

  /** pandas writes whole numbers so in a column that has empty cells. */
  private static final String DECIMAL_ID = "^([0-9]+)[.,]0+$";

  private final Path path;
  private final Map<Entry, Integer> counts = new LinkedHashMap<>();
  private final Map<Path, List<Entry>> byInput = new HashMap<>();

  /** An empty well or worm stands for any. */
  private record Entry(String file, String well, String worm, String reason) {
    String subject() {
      return (worm.isEmpty() ? "" : "worm " + worm + " of ")
          + (well.isEmpty() ? "" : "well " + well + " of ")
          + file;
    }
  }

  private ExclusionTable(Path path) {
    this.path = path;
  }

  /** Reads one. Without a file, nothing is left out. */
  public static ExclusionTable read(Optional<Path> file) {
    ExclusionTable exclusions = new ExclusionTable(file.orElse(Path.of("")));
    file.ifPresent(exclusions::readRows);
    return exclusions;
  }

  private void readRows(Path file) {
    try (Table table = Table.open(file)) {
      List<String> names =
          table.header(own -> own.containsAll(List.of("file", "reason")), "file and reason");
      for (Table.Row row : table.rows()) {
        Entry entry =
            new Entry(
                row.text(names.indexOf("file")),
                row.text(Table.column(names, ColumnNames.WELL)),
                row.text(Table.column(names, ColumnNames.WORM)).replaceFirst(DECIMAL_ID, "$1"),
                row.text(names.indexOf("reason")));
        if (entry.file().isEmpty() || entry.reason().isEmpty()) {
          throw table.problem(
              row, "the file or the reason is missing", "Fill it in, or remove the row.");
        }
        counts.put(entry, 0);
      }
    }
  }

  /** Whether a worm of an input is left out. */
  public boolean takes(Path input, String well, String worm) {
    List<Entry> found =
        byInput
            .computeIfAbsent(
                input,
                key -> FileCells.about(input, path, List.copyOf(counts.keySet()), Entry::file))
            .stream()
            .filter(
                entry ->
                    (entry.worm().isEmpty() || entry.worm().equals(worm))
                        && (entry.well().isEmpty()
                            || GroupTable.plain(entry.well()).equals(GroupTable.plain(well))))
            .toList();
    found.forEach(entry -> counts.merge(entry, 1, Integer::sum));
    return !found.isEmpty();
  }

  /** A sentence for each row, once every worm has been asked about. */
  public List<String> sentences() {
    return counts.entrySet().stream()
        .map(
            row ->
                "Excluded: "
                    + row.getKey().subject()
                    + " ("
                    + (row.getValue() == 0
                        ? "which matches no track of the inputs"
                        : Words.count(row.getValue(), "track"))
                    + "). Reason: "
                    + row.getKey().reason())
        .toList();
  }
}
