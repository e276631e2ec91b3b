package org.wormbench.io.tracks;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.wormbench.api.InputException;
import org.wormbench.io.ColumnNames;
import org.wormbench.io.Table;

/** Finds the column of a table of tracks that tells its worms apart. */
public final class WormColumn {
  /** Such a column may hold a worm's id, or a number for each row. */
  private static final Pattern POSSIBLE =
      Pattern.compile("(.*_)?(id|identity)|object|(worm|track|animal)_?(nr|num|idx|name|label)");

  private static final int MAX_WORMS = 100_000;

  private WormColumn() {}

  /**
   * Its name; empty if the table is of one worm. A vague name counts if its values repeat, and two
   * of those are refused.
   */
  public static Optional<String> of(Path path) {
    try (Table table = Table.open(path)) {
      List<String> names = TrackTable.header(table);
      Optional<String> usual = ColumnNames.WORM.stream().filter(names::contains).findFirst();
      List<String> possible = names.stream().filter(POSSIBLE.asMatchPredicate()).toList();
      if (usual.isPresent() || possible.isEmpty()) {
        return usual;
      }
      Map<String, Set<String>> values = new HashMap<>();
      long rows = 0;
      for (Table.Row row : table.rows()) {
        rows++;
        for (String name : possible) {
          Set<String> seen = values.computeIfAbsent(name, key -> new HashSet<>());
          if (seen.size() < MAX_WORMS) {
            seen.add(row.cell(names.indexOf(name)));
          }
        }
      }
      long most = Math.min(MAX_WORMS - 1, rows / 2);
      List<String> ids =
          possible.stream()
              .filter(
                  name ->
                      values.containsKey(name)
                          && values.get(name).size() > 1
                          && values.get(name).size() <= most)
              .toList();
      if (ids.size() > 1) {
        throw new InputException(
            path + " may tell its worms apart by the column " + String.join(" or by ", ids) + ".",
            "Rename the right one to 'worm'.");
      }
      return ids.stream().findFirst();
    }
  }
}
