package org.wormbench.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.input.BoundedInputStream;
import org.wormbench.api.InputException;

/** The limit on how far a compressed file may expand, which keeps one from filling a disk. */
public final class ExpansionLimit {
  /** Tables and WCON shrink by 3 to 30 times. */
  private static final int MAX_RATIO = 200;

  private static final long ALWAYS_ALLOWED_BYTES = 50_000_000;

  private ExpansionLimit() {}

  private static long limit(Path archive) throws IOException {
    return Math.max(ALWAYS_ALLOWED_BYTES, MAX_RATIO * Files.size(archive));
  }

  /** Throws an {@link InputException} if an archive's content has too many bytes. */
  public static void check(Path archive, long bytes) throws IOException {
    if (bytes > limit(archive)) {
      throw new InputException(
          archive
              + " expands past the limit of 50 MB or "
              + MAX_RATIO
              + " times its own size, whichever is more.",
          "If you trust it, unpack it yourself and give what is in it.");
    }
  }

  /** An archive's content, which fails as soon as it passes the limit. */
  public static InputStream bounded(InputStream content, Path archive) throws IOException {
    return BoundedInputStream.builder()
        .setInputStream(content)
        .setMaxCount(limit(archive) + 1)
        .setOnMaxCount((most, count) -> check(archive, count))
        .get();
  }
}
