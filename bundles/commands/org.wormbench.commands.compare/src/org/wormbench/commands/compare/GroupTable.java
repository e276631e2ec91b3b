package org.wormbench.commands.compare;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.wormbench.api.InputException;
import org.wormbench.io.ColumnNames;
import org.wormbench.io.Condition;
import org.wormbench.io.Table;
import org.wormbench.io.tracks.TrackTable;
import org.wormbench.io.tracks.WormColumn;

/** A table that says which file, well or worm is of which condition. */
public record GroupTable(Path path, List<Entry> entries, List<String> warnings) {
  /** An empty file, well or worm stands for any. */
  public record Entry(String file, String well, String worm, Condition condition) {}

  /** Reads a table of groups given by the user. */
  public static GroupTable read(Path path) {
    try (Table table = Table.open(path)) {
      List<String> names =
          table.header(
              own ->
                  Table.column(own, ColumnNames.GROUP) >= 0
                      && (own.contains("file")
                          || Table.column(own, ColumnNames.WORM) >= 0
                          || Table.column(own, ColumnNames.WELL) >= 0),
              "group, and file, well or worm");
      Set<Entry> entries = new LinkedHashSet<>();
      for (Table.Row row : table.rows()) {
        Entry entry =
            new Entry(
                row.text(names.indexOf("file")),
                row.text(Table.column(names, ColumnNames.WELL)),
                row.text(Table.column(names, ColumnNames.WORM)),
                Condition.columns(table, names).apply(row));
        if (entry.condition().group().isEmpty()
            || (entry.file() + entry.well() + entry.worm()).isEmpty()) {
          throw table.problem(
              row, "the group, or whose it is, is missing", "Fill it in, or remove the row.");
        }
        entries.add(entry);
      }
      return new GroupTable(path, List.copyOf(entries), table.warnings());
    }
  }

  /**
   * The conditions in a table of tracks; empty if it has no groups. A plate, day or dose counts if
   * it is the same in all of a worm's rows.
   */
  public static Optional<GroupTable> within(Path tracks) {
    try (Table table = Table.open(tracks)) {
      List<String> names = TrackTable.header(table);
      if (Table.column(names, ColumnNames.GROUP) < 0) {
        return Optional.empty();
      }
      int worm = WormColumn.of(tracks).map(names::indexOf).orElse(-1);
      Map<List<String>, Entry> entries = new LinkedHashMap<>();
      Function<Table.Row, Condition> conditions = Condition.columns(table, names);
      for (Table.Row row : table.rows()) {
        Entry entry =
            new Entry(
                "",
                row.text(Table.column(names, ColumnNames.WELL)),
                row.text(worm),
                conditions.apply(row));
        if (!entry.condition().group().isEmpty()) {
          entries.merge(
              List.of(entry.worm(), entry.condition().group()),
              entry,
              (first, later) ->
                  new Entry(
                      "", first.well(), first.worm(), first.condition().common(later.condition())));
        }
      }
      return Optional.of(new GroupTable(tracks, List.copyOf(entries.values()), List.of()))
          .filter(found -> !found.entries.isEmpty());
    }
  }

  /** Only the entries that are about one input. */
  public GroupTable about(Path input) {
    return new GroupTable(path, FileCells.about(input, path, entries, Entry::file), warnings);
  }

  /**
   * The entry of a worm, which has an id in its input and a name in the results. A well narrows the
   * choice only if there is one.
   */
  public Entry of(Path input, String id, String name, String well) {
    List<Entry> own =
        entries.stream()
            .filter(
                entry ->
                    entry.worm().isEmpty() || entry.worm().equals(id) || entry.worm().equals(name))
            .toList();
    boolean byWell = !well.isEmpty() && own.stream().map(Entry::well).distinct().count() > 1;
    List<Entry> placed =
        own.stream()
            .filter(
                entry ->
                    !byWell || entry.well().isEmpty() || plain(entry.well()).equals(plain(well)))
            .toList();
    List<Entry> found =
        placed.stream().anyMatch(entry -> !entry.file().isEmpty())
            ? placed.stream().filter(entry -> !entry.file().isEmpty()).toList()
            : placed;
    List<String> conditions =
        found.stream().map(entry -> entry.condition().toString()).distinct().toList();
    if (conditions.size() != 1) {
      throw new InputException(
          path
              + " puts worm '"
              + id
              + "' of "
              + input
              + (well.isEmpty() ? "" : ", in well " + well + ",")
              + (conditions.isEmpty()
                  ? " in no group."
                  : " in both '" + conditions.get(0) + "' and '" + conditions.get(1) + "'."),
          "Give each worm exactly one. Worms of different groups need different ids, wells or files.");
    }
    return found.get(0);
  }

  /** A01 and a1 are one well. */
  static String plain(String well) {
    return well.toUpperCase(Locale.ROOT).replaceAll("(?<![0-9])0+(?=[0-9])", "");
  }
}
