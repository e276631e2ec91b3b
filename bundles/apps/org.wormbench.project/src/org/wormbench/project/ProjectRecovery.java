package org.wormbench.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.runtime.files.UserPaths;

/**
 * Copies of projects as they were after their last change, from which work comes back after a
 * crash. A saved project's copy lies beside it; any other's is in a folder of the user's, under the
 * process's id.
 */
public record ProjectRecovery(Path folder) {
  /** Where this process keeps the copy of a project that has some file, or none yet. */
  public Path copyOf(Optional<Path> file) {
    return file.map(own -> own.resolveSibling(UserPaths.nameOf(own) + "-unsaved"))
        .orElseGet(() -> folder.resolve(nameOf(ProcessHandle.current())));
  }

  private static String nameOf(ProcessHandle process) {
    return process.pid()
        + "-"
        + process.info().startInstant().map(start -> start.getEpochSecond() / 60).orElse(0L)
        + Project.EXTENSION;
  }

  /**
   * The latest copy that an ended process has left. Given a path, only one that holds something
   * under it.
   */
  public Optional<Path> abandoned(Optional<Path> about) throws IOException {
    if (!Files.isDirectory(folder)) {
      return Optional.empty();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(
              file ->
                  UserPaths.nameOf(file).matches("[0-9]{1,18}-[0-9]+\\" + Project.EXTENSION)
                      && ProcessHandle.of(Long.parseLong(UserPaths.nameOf(file).split("-")[0]))
                          .filter(process -> nameOf(process).equals(UserPaths.nameOf(file)))
                          .isEmpty())
          .sorted(Comparator.comparingLong((Path file) -> file.toFile().lastModified()).reversed())
          .filter(
              file ->
                  about.isEmpty()
                      || Project.read(file).entries().stream()
                          .anyMatch(
                              entry ->
                                  entry.path().startsWith(about.get())
                                      || entry.results().startsWith(about.get())))
          .findFirst();
    }
  }
}
