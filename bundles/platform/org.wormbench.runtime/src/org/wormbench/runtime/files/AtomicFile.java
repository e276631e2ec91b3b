package org.wormbench.runtime.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.wormbench.api.WormbenchException;
import org.wormbench.runtime.text.Words;

/** Replaces single files so that each is whole at any moment, even if the power fails. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Writes a file beside its place, and then renames it. Its folder is made if need be. */
  public static void write(Path file, ResultFolder.Content content) {
    Path partial = file.resolveSibling(".partial-" + UUID.randomUUID() + "-" + file.getFileName());
    try {
      Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
      try {
        writeThrough(partial, content);
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new WormbenchException(
          file + " could not be written (" + Words.cause(e) + ").",
          "Make room there, or choose another folder.",
          e);
    }
  }

  /** Writes a file, and waits until it is on the disk. */
  static void writeThrough(Path file, ResultFolder.Content content) throws IOException {
    content.writeTo(file);
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
  }
}
