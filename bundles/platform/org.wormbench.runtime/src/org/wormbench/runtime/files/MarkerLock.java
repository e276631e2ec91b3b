package org.wormbench.runtime.files;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;

/**
 * A lock for file systems that have none: a file that is created atomically, and names its owner's
 * host and process. It is abandoned once that process is gone, or once its owner has stopped
 * touching it.
 */
final class MarkerLock implements Closeable {
  private static final Duration TOUCH = Duration.ofSeconds(10);

  /** Long enough for clocks that differ between nodes, and for NFS's cache of attributes. */
  private static final Duration ABANDONED = Duration.ofMinutes(3);

  private static final Timer TIMER = new Timer("Lock keeper", true);
  private static final String HOST = host();

  private final Path file;
  private final TimerTask touching;

  private MarkerLock(Path file) {
    this.file = file;
    touching =
        new TimerTask() {
          @Override
          public void run() {
            if (!file.toFile().setLastModified(System.currentTimeMillis())
                && Files.notExists(file)) {
              cancel();
            }
          }
        };
    TIMER.schedule(touching, TOUCH.toMillis(), TOUCH.toMillis());
  }

  /**
   * The kernel's name for this host, which needs no name server; or else one that no other process
   * has.
   */
  private static String host() {
    try {
      return Files.readString(Path.of(File.separator, "proc", "sys", "kernel", "hostname")).strip();
    } catch (IOException e) {
      return UUID.randomUUID().toString();
    }
  }

  /** Takes the lock; empty if another holds it. */
  static Optional<MarkerLock> attempt(Path file) throws IOException {
    removeIfAbandoned(file);
    try {
      Files.writeString(
          file,
          HOST + "\n" + ProcessHandle.current().pid() + "\n" + UUID.randomUUID(),
          StandardOpenOption.CREATE_NEW);
      return Optional.of(new MarkerLock(file));
    } catch (FileAlreadyExistsException e) {
      return Optional.empty();
    }
  }

  /**
   * Of several processes that find it abandoned, only the one that creates a second file named
   * after its content may remove it.
   */
  private static void removeIfAbandoned(Path file) throws IOException {
    try {
      String owner = Files.readString(file);
      if (isAbandoned(file, owner.lines().toList())) {
        Path turn =
            file.resolveSibling(
                UserPaths.nameOf(file) + "-" + Integer.toHexString(owner.hashCode()));
        if (Files.exists(turn) && isAbandoned(turn, List.of())) {
          Files.delete(turn);
        }
        Files.createFile(turn);
        try {
          if (Files.readString(file).equals(owner)) {
            Files.delete(file);
          }
        } finally {
          Files.delete(turn);
        }
      }
    } catch (NoSuchFileException | FileAlreadyExistsException e) {
      // There is none, or another process is removing it.
      return;
    }
  }

  private static boolean isAbandoned(Path file, List<String> owner) throws IOException {
    boolean ended =
        owner.size() > 2
            && owner.get(0).equals(HOST)
            && owner.get(1).matches("[0-9]{1,18}")
            && ProcessHandle.of(Long.parseLong(owner.get(1))).isEmpty();
    return ended
        || Files.getLastModifiedTime(file).toInstant().plus(ABANDONED).isBefore(Instant.now());
  }

  @Override
  public void close() throws IOException {
    touching.cancel();
    Files.deleteIfExists(file);
  }
}
