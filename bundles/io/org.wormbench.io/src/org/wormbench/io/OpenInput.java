package org.wormbench.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.Support;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.text.Words;

/** An open recording, with the path that it came from and the loader that opened it. */
public record OpenInput(Path path, Loader loader, Recording recording) implements AutoCloseable {
  /**
   * Opens a file or folder.
   *
   * @param loaderId the loader to use; without one, that which supports the path best
   */
  public static OpenInput open(Path path, Optional<String> loaderId) {
    try {
      UserPaths.requireContent(path);
      List<Loader> loaders =
          loaderId
              .map(id -> List.of(Services.named(Loader.class, id)))
              .orElseGet(() -> Services.all(Loader.class));
      Loader loader = best(path, loaders);
      return new OpenInput(path, loader, loader.open(path));
    } catch (IOException e) {
      throw new InputException(
          path + " cannot be read (" + Words.cause(e) + ").",
          "Check its permissions, or copy it again.",
          e);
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
      for (Loader loader : Services.all(Loader.class)) {
        if (Files.isReadable(path) && support(loader, path).level() != Support.Level.NONE) {
          return true;
        }
      }
      return false;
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
    return UserPaths.nameOf(path);
  }

  @Override
  public void close() {
    recording.close();
  }
}
