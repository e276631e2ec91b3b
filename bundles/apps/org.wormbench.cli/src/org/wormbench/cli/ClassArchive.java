package org.wormbench.cli;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.WormbenchException;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.UserPaths;

/**
 * The user's archive for Java's class data sharing. Each run lists the classes that it loads, and
 * one that has loaded many new ones makes the archive again. It is only a cache: no failure here
 * reaches the user.
 *
 * @param file the archive, whose name changes with the product's build and with Java's
 * @param loaded the list that Java writes for this process
 */
record ClassArchive(Path file, Path loaded) {
  /** Making the archive takes some seconds, which fewer new classes and lambdas would not repay. */
  private static final int ENOUGH_NEW = 400;

  private static final long DUMP_SECONDS = 60;

  /** The archive of an installation that has not been run for this long is removed. */
  private static final int UNUSED_DAYS = 30;

  /** A list that a killed process has left is removed after this long. */
  private static final int STRAY_HOURS = 48;

  /** The one that the launcher has named, if the user has a cache. */
  static Optional<ClassArchive> ofThisProcess() {
    String file = System.getProperty("wormbench.archive");
    if (file == null) {
      return Optional.empty();
    }
    Path loaded = Path.of(System.getProperty("wormbench.loaded"));
    loaded.toFile().deleteOnExit();
    return Optional.of(new ClassArchive(Path.of(file), loaded));
  }

  /** Adds this run's classes, if they are many. */
  void update() {
    Path list = file.resolveSibling(UserPaths.nameOf(file).concat(".classes"));
    try {
      Set<String> known =
          new LinkedHashSet<>(Files.exists(list) ? Files.readAllLines(list) : List.of());
      int before = known.size();
      for (String line : Files.readAllLines(loaded)) {
        // A class that has a source is not from the class path. Ids hold only within one list.
        if (!line.startsWith("#") && !line.contains(" source: ")) {
          int id = line.indexOf(" id: ");
          known.add(id < 0 ? line : line.substring(0, id));
        }
      }
      if (known.size() - before >= ENOUGH_NEW) {
        if (Boolean.getBoolean("wormbench.terminal")) {
          System.err.println("Done. Taking some seconds, once, to make later starts faster.");
        }
        // The list comes first, so that a dump that fails is not tried at every run.
        AtomicFile.write(list, partial -> Files.write(partial, known));
        AtomicFile.write(file, partial -> dump(list, partial));
        removeStale();
      }
    } catch (IOException | UncheckedIOException | WormbenchException e) {
      System.getLogger(ClassArchive.class.getName())
          .log(System.Logger.Level.DEBUG, "No archive.", e);
    }
  }

  /** Java cannot archive from folders, so the launcher puts those last, and they are left off. */
  private static void dump(Path list, Path archive) throws IOException {
    String jars =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .takeWhile(entry -> entry.endsWith(".jar"))
            .collect(Collectors.joining(File.pathSeparator));
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xshare:dump",
                "-XX:+UseParallelGC",
                "-XX:-UsePerfData",
                // The heap's size decides the width of pointers, in which both must agree.
                "-Xmx" + Runtime.getRuntime().maxMemory(),
                "-XX:SharedClassListFile=" + list,
                "-XX:SharedArchiveFile=" + archive,
                "-cp",
                jars)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      if (!java.waitFor(DUMP_SECONDS, TimeUnit.SECONDS) || java.exitValue() != 0) {
        throw new IOException("Java did not write it");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("It was interrupted", e);
    } finally {
      java.destroyForcibly();
    }
  }

  /**
   * Removes the archives of this installation's earlier builds, and those of unused installations.
   */
  private void removeStale() throws IOException {
    Path own = file.resolveSibling("");
    Instant now = Instant.now();
    for (Path other : list(own)) {
      String name = UserPaths.nameOf(other);
      if (name.contains(".jsa") && !name.startsWith(".")
          ? !name.startsWith(UserPaths.nameOf(file))
          : isOlder(other, now.minus(Duration.ofHours(STRAY_HOURS)))) {
        Files.deleteIfExists(other);
      }
    }
    for (Path other : list(own.resolveSibling(""))) {
      if (isOlder(other, now.minus(Duration.ofDays(UNUSED_DAYS)))) {
        ResultFolder.remove(other);
      }
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  private static boolean isOlder(Path file, Instant limit) throws IOException {
    return Files.getLastModifiedTime(file).toInstant().isBefore(limit);
  }
}
