package org.wormbench.commands.behavior.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.wormbench.api.InputException;
import org.wormbench.io.Table;

/**
 * A column of a user's table whose name ends in its unit.
 *
 * @param factor from that unit to the one that is wanted
 */
record UnitColumn(int index, double factor) {
  /** The first column that has one of some stems, with one of some endings. */
  static Optional<UnitColumn> find(
      List<String> names, List<String> stems, Map<String, Double> endings) {
    return stems.stream()
        .flatMap(
            stem ->
                new TreeMap<>(endings)
                    .entrySet().stream()
                        .filter(ending -> names.contains(stem + ending.getKey()))
                        .map(
                            ending ->
                                new UnitColumn(
                                    names.indexOf(stem + ending.getKey()), ending.getValue())))
        .findFirst();
  }

  /**
   * Refuses a header in which a name comes twice, as either column may be the one that is meant.
   */
  static void requireUnique(Path path, List<String> names) {
    names.stream()
        .filter(name -> !name.isEmpty() && names.indexOf(name) != names.lastIndexOf(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException(
                  path + " has two columns named " + name + ".", "Remove or rename one.");
            });
  }

  double of(Table table, Table.Row row) {
    return factor * table.number(row, index);
  }
}
