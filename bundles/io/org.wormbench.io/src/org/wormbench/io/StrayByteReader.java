package org.wormbench.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Reads UTF-8 in which a few bytes are of Windows-1252, as when a µ was pasted in by an older
 * program.
 */
final class StrayByteReader extends Reader {
  private final InputStream input;
  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 13).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 13).flip();

  StrayByteReader(InputStream input) {
    this.input = input;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (!chars.hasRemaining()) {
      decodeBlock();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count == 0 && length > 0 ? -1 : count;
  }

  /** A block of bytes never gives more characters than it has bytes. */
  private void decodeBlock() throws IOException {
    bytes.compact();
    int count = input.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    boolean ended = count < bytes.remaining();
    bytes.position(bytes.position() + count).flip();
    chars.clear();
    while (decoder.decode(bytes, chars, ended).isError()) {
      chars.put(new String(new byte[] {bytes.get()}, CodePages.WESTERN));
    }
    chars.flip();
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
