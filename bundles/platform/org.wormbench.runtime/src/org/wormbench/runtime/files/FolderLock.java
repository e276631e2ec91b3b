package org.wormbench.runtime.files;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * A lock that keeps other threads and processes out, and ends with its process however that ends.
 * Its file is there only while it is held. On a file system without locks, as some clusters have, a
 * {@link MarkerLock} stands in.
 */
public final class FolderLock implements AutoCloseable {
  /**
   * Closing any channel to a file would end this process's lock on it, so only one is ever open.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private static final long RETRY_NANOS = 20_000_000;

  private final Path file;
  private final Closeable release;

  private FolderLock(Path file, Closeable release) {
    this.file = file;
    this.release = release;
  }

  /** Takes the lock, waiting if need be. */
  static FolderLock await(Path file) throws IOException {
    Optional<FolderLock> lock = attempt(file);
    while (lock.isEmpty()) {
      LockSupport.parkNanos(RETRY_NANOS);
      lock = attempt(file);
    }
    return lock.get();
  }

  /** Takes the lock; empty if another holds it. Its folder must exist. */
  public static Optional<FolderLock> attempt(Path given) throws IOException {
    Path file =
        given.toAbsolutePath().resolveSibling("").toRealPath().resolve(UserPaths.nameOf(given));
    if (!HELD.add(file)) {
      return Optional.empty();
    }
    Optional<FolderLock> lock = Optional.empty();
    try {
      lock = open(file);
      return lock;
    } finally {
      if (lock.isEmpty()) {
        HELD.remove(file);
      }
    }
  }

  private static Optional<FolderLock> open(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean taken;
    try {
      // The last holder marks the file after removing it, which shows here if it was opened just
      // before.
      taken = channel.tryLock() != null && channel.size() == 0;
    } catch (IOException e) {
      channel.close();
      Files.deleteIfExists(file);
      return MarkerLock.attempt(file.resolveSibling(UserPaths.nameOf(file) + "-owner"))
          .map(marker -> new FolderLock(file, marker));
    }
    if (!taken) {
      channel.close();
    }
    return taken
        ? Optional.of(new FolderLock(file, () -> unlock(file, channel)))
        : Optional.empty();
  }

  @Override
  public void close() throws IOException {
    try {
      release.close();
    } finally {
      HELD.remove(file);
    }
  }

  private static void unlock(Path file, FileChannel channel) throws IOException {
    try (channel) {
      Files.deleteIfExists(file);
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException e) {
      // A full disk has no room for the mark, and none for another run's results either.
      if (Files.exists(file)) {
        throw e;
      }
    }
  }
}
