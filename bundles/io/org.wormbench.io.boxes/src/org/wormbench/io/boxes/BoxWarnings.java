package org.wormbench.io.boxes;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects the problems in a set's files, as one warning for each kind. */
final class BoxWarnings {
  private static final int NAMED = 8;

  private final Map<String, Set<String>> files = new LinkedHashMap<>();

  /** Takes a sentence without its full stop, and the file that it is true of. */
  void add(String what, String file) {
    files.computeIfAbsent(what, key -> new LinkedHashSet<>()).add(file);
  }

  List<String> warnings() {
    return files.entrySet().stream()
        .map(
            entry ->
                entry.getKey()
                    + ": "
                    + entry.getValue().stream().limit(NAMED).collect(Collectors.joining(", "))
                    + (entry.getValue().size() > NAMED
                        ? String.format(
                            Locale.ROOT, " and %,d more.", entry.getValue().size() - NAMED)
                        : "."))
        .toList();
  }
}
