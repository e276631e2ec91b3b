package org.wormbench.tests.support;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.wormbench.api.recording.Frame;

/** Writes uncompressed 8-bit BigTIFF stacks, as a microscope's program would. */
public final class TiffFiles {
  private static final int TAGS = 10;
  private static final int DIRECTORY_BYTES = 8 + 20 * TAGS + 8;

  private TiffFiles() {}

  /** A stack with one pixel in each unit of length. */
  public static Path write(Path file, String description, int pages, IntFunction<Frame> page)
      throws IOException {
    return write(file, description, pages, page, 1);
  }

  /** A stack with one pixel in each unit across, and some in each unit down. */
  public static Path write(
      Path file, String description, int pages, IntFunction<Frame> page, int pixelsDown)
      throws IOException {
    byte[] text = (description + " ".repeat(8) + "\0").getBytes(StandardCharsets.UTF_8);
    Files.createDirectories(file.getParent());
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      long position = 16 + text.length;
      out.write(buffer(16).putInt(0x002b4949).putInt(8).putLong(position).array());
      out.write(text);
      for (int i = 0; i < pages; i++) {
        Frame frame = page.apply(i);
        byte[] pixels = pixels(frame);
        long[][] tags = {
          {256, 4, 1, frame.width()},
          {257, 4, 1, frame.height()},
          {258, 3, 1, 8},
          {262, 3, 1, 1},
          i == 0 ? new long[] {270, 2, text.length, 16} : new long[] {266, 3, 1, 1},
          {273, 16, 1, position + DIRECTORY_BYTES},
          {278, 4, 1, frame.height()},
          {279, 4, 1, pixels.length},
          {282, 5, 1, 1L << 32 | 1},
          {283, 5, 1, 1L << 32 | pixelsDown}
        };
        ByteBuffer directory = buffer(DIRECTORY_BYTES).putLong(TAGS);
        for (long[] tag : tags) {
          directory
              .putShort((short) tag[0])
              .putShort((short) tag[1])
              .putLong(tag[2])
              .putLong(tag[3]);
        }
        position += DIRECTORY_BYTES + pixels.length;
        out.write(directory.putLong(i + 1 < pages ? position : 0).array());
        out.write(pixels);
      }
    }
    return file;
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] pixels(Frame frame) {
    byte[] pixels = new byte[frame.width() * frame.height()];
    int[] row = new int[frame.width()];
    for (int y = 0; y < frame.height(); y++) {
      frame.readRow(0, y, row);
      for (int x = 0; x < row.length; x++) {
        pixels[y * row.length + x] = (byte) row[x];
      }
    }
    return pixels;
  }

  /** OME-XML with some Image elements. */
  public static String ome(String... images) {
    return "<?xml version='1.0'?><OME xmlns='http://www.openmicroscopy.org/Schemas/OME/2016-06'>"
        + String.join("", images)
        + "</OME>";
  }

  /** An Image element, given its name, the attributes of its Pixels, and what those hold. */
  public static String image(String name, String attributes, String content) {
    return "<Image Name='" + name + "'><Pixels " + attributes + ">" + content + "</Pixels></Image>";
  }
}
