package org.wormbench.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.Support;
import org.wormbench.io.recording.ConsecutiveFiles;
import org.wormbench.io.recording.JoinedRecording;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.text.Words;

/**
 * An open recording, with the path that it came from and the loader that opened it.
 *
 * @param joined the files that {@code --join} has read as one; empty without it
 */
public record OpenInput(Path path, Loader loader, Recording recording, List<Path> joined)
    implements AutoCloseable {
  /** Opens a file or folder with the loader that supports it best. */
  public static OpenInput open(Path path) {
    return open(path, ReadSettings.USUAL);
  }

  /** Opens a file or folder as the user has asked. */
  public static OpenInput open(Path path, ReadSettings settings) {
    try {
      UserPaths.requireContent(path);
      List<Path> files = settings.join() ? consecutive(path) : List.of();
      Loader loader = best(files.isEmpty() ? path : files.get(0), loaders(settings));
      return new OpenInput(
          path,
          loader,
          files.isEmpty()
              ? loader.open(path, settings.selection())
              : new JoinedRecording(files, file -> part(loader, file, settings)),
          files);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  private static List<Loader> loaders(ReadSettings settings) {
    return settings
        .loader()
        .map(id -> List.of(Services.named(Loader.class, id)))
        .orElseGet(() -> Services.all(Loader.class));
  }

  private static Recording part(Loader loader, Path file, ReadSettings settings) {
    try {
      return loader.open(file, settings.selection());
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static InputException unreadable(Path path, IOException cause) {
    return new InputException(
        path + " cannot be read (" + Words.cause(cause) + ").",
        "Check its permissions, or copy it again.",
        cause);
  }

  /**
   * The files that {@code --join} reads for a path; empty if there is only one, or if a folder's
   * loader joins them.
   */
  public static List<Path> consecutive(Path path) throws IOException {
    boolean folder = Files.isDirectory(path);
    if (folder && isSpecific(path)) {
      return List.of();
    }
    List<Path> files;
    try (Stream<Path> all =
        folder
            ? Files.list(path).filter(OpenInput::isVideo)
            : ConsecutiveFiles.around(path).stream()) {
      files = ConsecutiveFiles.inOrder(all.filter(OpenInput::isMainFile).toList());
    }
    return folder || files.size() > 1 ? files : List.of();
  }

  private static boolean isVideo(Path file) {
    return Files.isRegularFile(file)
        && !UserPaths.nameOf(file).matches("(?is)\\..*|.*\\.(tiff?|gif)")
        && isRecording(file);
  }

  private static boolean isMainFile(Path file) {
    return mainFile(file)
        .filter(
            main ->
                Files.exists(main)
                    && !UserPaths.isSameFile(main, file)
                    && ConsecutiveFiles.series(main)
                        .equals(ConsecutiveFiles.series(file.toAbsolutePath().normalize())))
        .isEmpty();
  }

  /** The main file of the recording that a path is a part of, if any loader knows one. */
  public static Optional<Path> mainFile(Path path) {
    return Services.all(Loader.class).stream()
        .flatMap(loader -> mainFile(loader, path).stream())
        .map(main -> main.toAbsolutePath().normalize())
        .findFirst();
  }

  /** A failure is left for the opening of the path to report. */
  private static Optional<Path> mainFile(Loader loader, Path path) {
    try {
      return loader.mainFile(path);
    } catch (IOException | RuntimeException | LinkageError e) {
      return Optional.empty();
    }
  }

  /** The stage positions of a recording. A failure is left for its opening to report. */
  public static List<String> positions(Path path, ReadSettings settings) {
    try {
      return best(path, loaders(settings)).positions(path);
    } catch (IOException | RuntimeException | LinkageError e) {
      return List.of();
    }
  }

  /** A loader's support for a path. A loader that throws counts as declining. */
  public static Support support(Loader loader, Path path) throws IOException {
    try {
      Support support = loader.support(path);
      return new Support(Objects.requireNonNull(support.level()), support.reason());
    } catch (RuntimeException | LinkageError e) {
      return Support.none("it failed with " + e);
    }
  }

  /** Whether any loader would open a path. */
  public static boolean isRecording(Path path) {
    try {
      return Files.isReadable(path) && isSupported(path, Support.Level.GENERIC);
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean isSupported(Path path, Support.Level least) throws IOException {
    for (Loader loader : Services.all(Loader.class)) {
      if (support(loader, path).level().compareTo(least) >= 0) {
        return true;
      }
    }
    return false;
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
                "Give one video, TIFF stack or folder of images. For a folder of videos, use 'batch', or --join if they are one recording."));
  }

  /** The name of the file or folder. It is a user's text. */
  public String name() {
    return UserPaths.nameOf(path);
  }

  @Override
  public void close() {
    recording.close();
  }

  /** Whether a loader knows a path's very layout, so that it is one recording whatever it holds. */
  public static boolean isSpecific(Path path) throws IOException {
    return isSupported(path, Support.Level.SPECIFIC);
  }
}
