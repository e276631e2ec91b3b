package org.wormbench.runtime.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * Short names for texts and for the contents of files. They tell changes, and are no protection
 * against forgery.
 */
public final class Digests {
  /** A file is read again only when its size or its time has changed. */
  private static final Map<Version, String> KNOWN = new ConcurrentHashMap<>();

  private record Version(Path file, long bytes, FileTime modified) {}

  private Digests() {}

  /** A text's name-based UUID. */
  public static String of(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /**
   * The size and checksum of a file, or those of a folder's models; empty if there is none to read.
   */
  public static Optional<String> ofContent(Path path) {
    try {
      if (Files.isDirectory(path)) {
        try (Stream<Path> files = Files.list(path)) {
          return files
              .filter(file -> file.toString().endsWith(".safetensors"))
              .sorted()
              .flatMap(file -> ofContent(file).stream())
              .reduce((one, other) -> one + " " + other);
        }
      }
      Version version =
          new Version(path.toAbsolutePath(), Files.size(path), Files.getLastModifiedTime(path));
      if (!KNOWN.containsKey(version)) {
        CRC32 sum = new CRC32();
        try (InputStream bytes = new CheckedInputStream(Files.newInputStream(path), sum)) {
          bytes.transferTo(OutputStream.nullOutputStream());
        }
        KNOWN.put(version, version.bytes() + "-" + Long.toHexString(sum.getValue()));
      }
      return Optional.of(KNOWN.get(version));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
