package org.wormbench.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;
import org.wormbench.api.WormbenchException;

/**
 * A temporary file that is added to and read anywhere, by any thread. It is gone however the
 * process ends.
 */
public final class SpillFile implements AutoCloseable {
  private final FileChannel file;
  private final AtomicLong size = new AtomicLong();

  /** Makes it. */
  public SpillFile() throws IOException {
    file =
        FileChannel.open(
            Files.createTempFile("wormbench-", ".spool"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Adds what has been put into a buffer, and returns where that starts. */
  public long append(ByteBuffer bytes) {
    long start = size.getAndAdd(bytes.flip().limit());
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes, start + bytes.position());
      }
    } catch (IOException e) {
      throw new WormbenchException(
          "The temporary folder could not be written to (" + e.getMessage() + ").",
          "Make room there, or move it with WORMBENCH_JAVA_OPTS=-Djava.io.tmpdir=DIR.",
          e);
    }
    return start;
  }

  /** So many bytes from a place. */
  public ByteBuffer read(long start, int count) {
    ByteBuffer bytes = ByteBuffer.allocate(count);
    try {
      while (bytes.hasRemaining()) {
        if (file.read(bytes, start + bytes.position()) < 0) {
          throw new EOFException();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.flip();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
