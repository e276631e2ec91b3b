package org.wormbench.commands.behavior;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.wormbench.api.InputException;
import org.wormbench.commands.convert.TrackFormat;
import org.wormbench.io.ColumnNames;
import org.wormbench.io.Table;
import org.wormbench.io.tracks.TrackTable;
import org.wormbench.io.tracks.WormColumn;
import org.wormbench.runtime.files.UserPaths;

/** A table that says which worm or file is of which condition. */
final class GroupTable {

  private final Path path;
  private final Set<Entry> entries = new LinkedHashSet<>();
  private final List<String> warnings;

  /** An empty file or worm stands for any. */
  private record Entry(String file, String worm, String group) {}

  private GroupTable(Path path, Table table, List<String> names, boolean withFiles) {
    this.path = path;
    warnings = table.warnings();
    int group = Table.column(names, ColumnNames.GROUP);
    int file = withFiles ? names.indexOf("file") : -1;
    int worm =
        withFiles
            ? Table.column(names, ColumnNames.WORM)
            : WormColumn.of(path).map(names::indexOf).orElse(-1);
    for (Table.Row row : group < 0 ? List.<Table.Row>of() : table.rows()) {
      Entry entry = new Entry(row.text(file).replace('\\', '/'), row.text(worm), row.text(group));
      if (withFiles && (entry.group().isEmpty() || (entry.file() + entry.worm()).isEmpty())) {
        throw table.problem(
            row, "the group, or whose it is, is missing", "Fill it in, or remove the row.");
      }
      if (!entry.group().isEmpty()) {
        entries.add(entry);
      }
    }
  }

  /** Reads a table of groups given by the user. */
  static GroupTable read(Path path) {
    try (Table table = Table.open(path)) {
      Predicate<List<String>> isHeader =
          names ->
              !Collections.disjoint(names, ColumnNames.GROUP)
                  && (names.contains("file") || !Collections.disjoint(names, ColumnNames.WORM));
      return new GroupTable(path, table, table.header(isHeader, "group, and file or worm"), true);
    }
  }

  /** The column of groups in a table of tracks; empty if it has none. */
  static Optional<GroupTable> within(Path tracks) {
    try (Table table = Table.open(tracks)) {
      return Optional.of(new GroupTable(tracks, table, TrackTable.header(table), false))
          .filter(found -> !found.entries.isEmpty());
    }
  }

  /** The groups in the order in which they first come. */
  List<String> groups() {
    return entries.stream().map(Entry::group).distinct().toList();
  }

  List<String> warnings() {
    return warnings;
  }

  /** The group of a worm, which has an id in its input and a name in the results. */
  String groupOf(Path input, String id, String name) {
    List<Entry> own =
        entries.stream()
            .filter(
                entry ->
                    entry.worm().isEmpty() || entry.worm().equals(id) || entry.worm().equals(name))
            .toList();
    List<Entry> exact = own.stream().filter(entry -> leadsTo(entry.file(), input)).toList();
    List<String> groups =
        (exact.isEmpty()
                ? own.stream().filter(entry -> names(entry.file(), input))
                : exact.stream())
            .map(Entry::group)
            .distinct()
            .toList();
    if (groups.size() != 1) {
      throw new InputException(
          path
              + " puts worm '"
              + id
              + "' of "
              + input
              + (groups.isEmpty()
                  ? " in no group."
                  : " in both '" + groups.get(0) + "' and '" + groups.get(1) + "'."),
          "Give each worm exactly one. Worms of different groups need different ids, or different files.");
    }
    return groups.get(0);
  }

  private boolean leadsTo(String file, Path input) {
    return !file.isEmpty()
        && UserPaths.isSameFile(
            TrackFormat.resultsIn(UserPaths.beside(path, file)), TrackFormat.resultsIn(input));
  }

  /**
   * Whether an entry's file name matches the end of the input's path, with or without extension.
   */
  private static boolean names(String file, Path input) {
    String whole = input.toAbsolutePath().normalize().toString().replace('\\', '/');
    return file.isEmpty()
        || whole.endsWith("/" + file)
        || SubjectReader.stem(whole).endsWith("/" + file);
  }
}
