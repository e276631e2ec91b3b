package org.wormbench.io.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.runtime.files.UserPaths;

/**
 * Finds the files into which a camera has split one recording. Their names differ only in a last
 * number, which the first may lack.
 */
public final class ConsecutiveFiles {
  private static final Pattern NAME =
      Pattern.compile(
          "(?is)(.*?)(?:[-_.@ ]*(?:(?<=_)X)?\\(?([0-9]{1,18})\\)?)?((?:\\.ome)?\\.[^.]*)");

  /** Numbers that step by more than this are clock times, and no counter. */
  private static final int MAX_COUNTER_STEP = 10;

  private ConsecutiveFiles() {}

  /** What the files of one series share: the path without its number. */
  public static Path series(Path file) {
    Matcher name = NAME.matcher(UserPaths.nameOf(file));
    return name.matches() ? file.resolveSibling(name.group(1) + "#" + name.group(3)) : file;
  }

  /** A file's number; -1 if it has none. */
  public static long number(Path file) {
    Matcher name = NAME.matcher(UserPaths.nameOf(file));
    return name.matches() && name.group(2) != null ? Long.parseLong(name.group(2)) : -1;
  }

  /** The files of a file's series, in order. */
  public static List<Path> around(Path given) throws IOException {
    Path file = given.toAbsolutePath().normalize();
    try (Stream<Path> siblings = Files.list(file.resolveSibling(""))) {
      return inOrder(
          siblings
              .filter(
                  other ->
                      series(other).equals(series(file))
                          && !UserPaths.nameOf(other).startsWith("."))
              .toList());
    }
  }

  /** Sorts some files. Refuses several series, and a counter that skips a file. */
  public static List<Path> inOrder(List<Path> files) {
    List<Path> sorted =
        files.stream()
            .sorted(
                Comparator.comparingLong(ConsecutiveFiles::number)
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    for (int i = 1; i < sorted.size(); i++) {
      Path before = sorted.get(i - 1);
      Path file = sorted.get(i);
      long step = number(before) < 0 ? 1 : number(file) - number(before);
      if (step == 0 || !series(file).equals(series(before))) {
        throw new InputException(
            before
                + " and "
                + UserPaths.nameOf(file)
                + " are not of one numbered series, so they cannot be joined.",
            "Give the first file of one recording, or use 'batch --join'.");
      }
      if (step > 1 && step <= MAX_COUNTER_STEP) {
        throw new InputException(
            "A file is missing between "
                + before
                + " and "
                + UserPaths.nameOf(file)
                + ", so the time between them is not known.",
            "Restore it, or move the later files to a folder of their own.");
      }
    }
    return sorted;
  }
}
