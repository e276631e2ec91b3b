package org.wormbench.runtime.boot;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/**
 * Finds out where files can be locked, which Equinox and JavaCPP need and some clusters' file
 * systems cannot do.
 */
public final class FileLocks {
  private FileLocks() {}

  /** Whether a file could be written and locked in a folder, which need not exist yet. */
  public static boolean workIn(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.isDirectory(existing)) {
      existing = existing.resolve("..").normalize();
    }
    Path probe =
        existing.resolve(".wormbench-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
    try (FileChannel channel =
        FileChannel.open(
            probe,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      return channel.tryLock() != null;
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * A lasting folder of this user's on this machine, in which files can be locked. Nobody else can
   * write to it, as libraries are loaded from it.
   */
  public static Path localFolder() {
    List<Path> places =
        List.of(
            Path.of(System.getProperty("java.io.tmpdir")), Path.of(File.separator, "var", "tmp"));
    try {
      Path place =
          places.stream()
              .filter(FileLocks::workIn)
              .findFirst()
              .orElseThrow(() -> new IOException("no temporary folder has file locks"));
      Path own = Files.createTempDirectory(place, "wormbench-");
      Path lasting =
          place.resolve(
              "wormbench-" + System.getProperty("user.name").replaceAll("\\W", "_") + "-cache");
      boolean isNew =
          Files.notExists(lasting, LinkOption.NOFOLLOW_LINKS)
              && own.toFile().renameTo(lasting.toFile());
      if (!isNew && !isAsPrivate(lasting, own)) {
        return own;
      }
      Files.deleteIfExists(own);
      return lasting;
    } catch (IOException e) {
      throw new UncheckedIOException("Set XDG_CACHE_HOME to a folder on a local disk.", e);
    }
  }

  private static boolean isAsPrivate(Path folder, Path model) throws IOException {
    return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
        && Files.getOwner(folder).equals(Files.getOwner(model))
        && (File.separatorChar != '/'
            || Files.getPosixFilePermissions(folder).equals(Files.getPosixFilePermissions(model)));
  }
}
