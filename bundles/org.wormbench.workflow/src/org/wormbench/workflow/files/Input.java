package org.wormbench.workflow.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.Support;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Words;

/** An open recording, with the path that it came from and the loader that opened it. */
public record Input(Path path, Loader loader, Recording recording) implements AutoCloseable {
  /**
   * Opens a file or folder.
   *
   * @param loaderId the loader to use; without one, that which supports the path best
   */
  public static Input open(Path path, Optional<String> loaderId, Services services) {
    try {
      requireContent(path);
      List<Loader> loaders =
          loaderId
              .map(id -> List.of(services.named(Loader.class, id)))
              .orElseGet(() -> services.all(Loader.class));
      Loader loader = best(path, loaders);
      return new Input(path, loader, loader.open(path));
    } catch (IOException e) {
      throw new InputException(
          path + " cannot be read (" + Words.cause(e) + ").",
          "Check its permissions, or copy it again.",
          e);
    }
  }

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

  /**
   * What a loader says of a path. One that has a fault declines, so that the others still serve.
   */
  public static Support support(Loader loader, Path path) throws IOException {
    try {
      Support support = loader.support(path);
      return new Support(Objects.requireNonNull(support.level()), support.reason());
    } catch (RuntimeException | LinkageError e) {
      return Support.none("it failed with " + e);
    }
  }

  /** Whether any loader would open a path. */
  public static boolean isRecording(Path path, Services services) {
    try {
      for (Loader loader : services.all(Loader.class)) {
        if (Files.isReadable(path) && support(loader, path).level() != Support.Level.NONE) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      return false;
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

  private static Loader best(Path path, List<Loader> loaders) throws IOException {
    Optional<Loader> best = Optional.empty();
    Support.Level level = Support.Level.NONE;
    List<String> reasons = new ArrayList<>();
    for (Loader loader : loaders) {
      Support support = support(loader, path);
      reasons.add(loader.id() + ": " + support.reason());
      if (support.level().compareTo(level) > 0) {
        level = support.level();
        best = Optional.of(loader);
      }
    }
    return best.orElseThrow(
        () ->
            new InputException(
                path
                    + " is not a recording that Wormbench can open ("
                    + String.join("; ", reasons)
                    + ").",
                "Give one video, TIFF stack or folder of images."));
  }

  /** The name of the file or folder. It is a user's text. */
  public String name() {
    return nameOf(path);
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

  @Override
  public void close() {
    recording.close();
  }
}
