package org.wormbench.runtime.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Objects;
import java.util.stream.Stream;
import org.wormbench.api.InputException;

/** Checks, compares and names the paths that users give. */
public final class UserPaths {
  private UserPaths() {}

  /** Refuses a path that is missing, unreadable or empty. */
  public static void requireContent(Path path) throws IOException {
    if (Files.notExists(path)) {
      throw new InputException(path + " does not exist.", "Check the path.");
    }
    if (!Files.isReadable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    if (Files.isDirectory(path)) {
      try (Stream<Path> entries = Files.list(path)) {
        if (entries.findAny().isEmpty()) {
          throw new InputException(
              path + " is an empty folder.", "Give a video, a TIFF stack or a folder of images.");
        }
      }
    } else if (Files.size(path) == 0) {
      throw new InputException(path + " is empty.", "Copy or export it again.");
    }
  }

  /** Whether two paths lead to one file. */
  public static boolean isSameFile(Path one, Path other) {
    try {
      return Files.exists(one) && Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Where a path that is written in a table leads. It may have Windows' separators, and accents
   * that are composed otherwise than the file system's.
   */
  public static Path beside(Path table, String cell) {
    String name = cell.replace('\0', '?');
    String slashed = name.replace('\\', '/');
    return Stream.of(
            name,
            slashed,
            Normalizer.normalize(slashed, Normalizer.Form.NFC),
            Normalizer.normalize(slashed, Normalizer.Form.NFD))
        .map(table.toAbsolutePath()::resolveSibling)
        .filter(Files::exists)
        .findFirst()
        .orElse(table.toAbsolutePath().resolveSibling(slashed))
        .normalize();
  }

  /** The last part of a path, which may be relative or end in a dot. */
  public static String nameOf(Path path) {
    return Objects.toString(path.toAbsolutePath().normalize().getFileName(), path.toString());
  }
}
