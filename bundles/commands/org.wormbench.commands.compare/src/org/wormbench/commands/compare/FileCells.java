package org.wormbench.commands.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.wormbench.commands.convert.TrackFormat;
import org.wormbench.runtime.files.UserPaths;

/** Matches the column {@code file} of a user's table to inputs. */
public final class FileCells {
  private FileCells() {}

  /**
   * The rows that are about an input: those whose path, from the table's folder, leads to it; or
   * else those that name the end of its path, or no file at all.
   */
  public static <T> List<T> about(Path input, Path table, List<T> rows, Function<T, String> cell) {
    Function<T, String> file = row -> cell.apply(row).replace('\\', '/');
    Set<String> exact =
        rows.stream()
            .map(file)
            .distinct()
            .filter(
                name ->
                    !name.isEmpty()
                        && UserPaths.isSameFile(
                            TrackFormat.resultsIn(UserPaths.beside(table, name)),
                            TrackFormat.resultsIn(input)))
            .collect(Collectors.toSet());
    String whole = input.toAbsolutePath().normalize().toString().replace('\\', '/');
    Predicate<String> matches =
        exact.isEmpty()
            ? name -> whole.endsWith("/" + name) || stem(whole).endsWith("/" + name)
            : exact::contains;
    return rows.stream()
        .filter(row -> cell.apply(row).isEmpty() || matches.test(file.apply(row)))
        .toList();
  }

  /** A name without the extensions of the files that hold tracks. */
  public static String stem(String name) {
    return name.replaceFirst("(?i)(?<=[^/])(\\.(csv|tsv|txt|h5|hdf5|wcon|json|zip|gz))+$", "");
  }
}
