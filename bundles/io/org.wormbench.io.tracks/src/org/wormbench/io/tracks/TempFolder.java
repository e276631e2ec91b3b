package org.wormbench.io.tracks;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;

/** A temporary folder for what does not fit in memory. It is removed when it is closed. */
public final class TempFolder implements AutoCloseable {
  private final Path folder;
  private int made;

  /** Makes the folder. */
  public TempFolder() throws IOException {
    folder = Files.createTempDirectory("wormbench-");
  }

  /** The path for one more file. */
  public Path newFile() {
    return folder.resolve(Integer.toString(made++));
  }

  /** Some bytes of a file. Several such streams may be read at once, and none closes the file. */
  public static InputStream slice(FileChannel file, long start, long length) {
    InputStream positional =
        new InputStream() {
          private long position = start;

          @Override
          public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
          }

          @Override
          public int read(byte[] bytes, int offset, int count) throws IOException {
            int read =
                position == start + length
                    ? -1
                    : file.read(
                        ByteBuffer.wrap(
                            bytes, offset, (int) Math.min(count, start + length - position)),
                        position);
            position += Math.max(0, read);
            return read;
          }
        };
    return new BufferedInputStream(positional, (int) Math.max(1, Math.min(length, 1 << 15)));
  }

  @Override
  public void close() throws IOException {
    PathUtils.deleteDirectory(folder);
  }
}
