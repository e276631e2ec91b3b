package org.wormbench.commands.training;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.wormbench.api.InputException;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.UserPaths;

/** Where a new model goes. Its report lies beside it. */
public record ModelLocation(Path file) {
  /** A path that a user gave; in a folder that exists, the file of some name. */
  public static ModelLocation of(Path given, String usualName) {
    return new ModelLocation(Files.isDirectory(given) ? given.resolve(usualName) : given);
  }

  /** Its report. */
  public Path report() {
    return file.resolveSibling(
        UserPaths.nameOf(file).replaceFirst("\\.safetensors$", "") + ".html");
  }

  /** Refuses, before any work is done, a place that is taken or cannot be written to. */
  public void requireRoom(boolean overwrite) throws IOException {
    ResultFolder.claim(file.toAbsolutePath().resolveSibling(""), List.of(), true).close();
    for (Path taken : List.of(file, report())) {
      if (!overwrite && Files.exists(taken)) {
        throw new InputException(
            taken + " is there already.",
            "Add --overwrite to replace it, or choose another name for --out.");
      }
    }
  }
}
