package org.wormbench.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/**
 * A text file as people save it: gzipped or not, in UTF-8, UTF-16 or UTF-32, or in a legacy code
 * page.
 *
 * <p>* @param guessed whether it is not valid Unicode, so that its encoding had to be guessed
 *
 * @param plain whether its bytes are UTF-8 just as they are, with no byte-order mark
 */
public record TextFile(Path path, Charset charset, boolean plain, boolean guessed) {

  /** Finds out how a file is encoded. */
  public static TextFile of(Path path) throws IOException {
    try (BOMInputStream bytes = bytes(path)) {
      if (bytes.hasBOM()) {
        return new TextFile(path, Charset.forName(bytes.getBOMCharsetName()), false, false);
      }
      byte[] start = bytes.readNBytes(2);
      if (start.length == 2 && (start[0] == 0) != (start[1] == 0)) {
        return new TextFile(
            path,
            start[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE,
            false,
            false);
      }
    }
    try (Reader text = new InputStreamReader(bytes(path), StandardCharsets.UTF_8.newDecoder())) {
      text.transferTo(Writer.nullWriter());
      return new TextFile(path, StandardCharsets.UTF_8, !isGzipped(path), false);
    } catch (CharacterCodingException e) {
      try (InputStream bytes = bytes(path)) {
        return new TextFile(
            path, CodePages.guess(bytes, path.toAbsolutePath().resolveSibling("")), false, true);
      }
    }
  }

  private static boolean isGzipped(Path path) throws IOException {
    try (InputStream bytes = Files.newInputStream(path)) {
      return (bytes.read() | bytes.read() << 8) == GZIPInputStream.GZIP_MAGIC;
    }
  }

  private static BOMInputStream bytes(Path path) throws IOException {
    boolean gzipped = isGzipped(path);
    InputStream stored = new BufferedInputStream(Files.newInputStream(path));
    return BOMInputStream.builder()
        .setInputStream(
            gzipped ? ExpansionLimit.bounded(new GZIPInputStream(stored), path) : stored)
        .setByteOrderMarks(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE,
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE)
        .get();
  }

  /** The text from its start. */
  public BufferedReader open() throws IOException {
    return new BufferedReader(
        StandardCharsets.UTF_8.equals(charset) && !plain
            ? new StrayByteReader(bytes(path))
            : new InputStreamReader(bytes(path), charset));
  }

  /** Says so if the code page had to be guessed. */
  public List<String> warnings() {
    String reading =
        CodePages.WESTERN.equals(charset)
            ? "Windows-1252 (Western European)"
            : StandardCharsets.UTF_8.equals(charset)
                ? "UTF-8, with its stray bytes as Windows-1252"
                : charset.name();
    return guessed
        ? List.of(
            path
                + " is not Unicode, and was read as "
                + reading
                + ". If names look wrong, save it as UTF-8.")
        : List.of();
  }
}
