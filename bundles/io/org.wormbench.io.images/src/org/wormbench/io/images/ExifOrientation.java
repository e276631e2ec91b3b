package org.wormbench.io.images;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads the EXIF orientation of a JPEG or a PNG. Cameras store a turned photo as it fell on the
 * sensor, and say there how to show it.
 */
final class ExifOrientation {
  private static final int UPRIGHT = 1;
  private static final short TAG = 274;
  private static final int ENTRY_BYTES = 12;
  private static final int MAX_BYTES = 1 << 20;

  private ExifOrientation() {}

  /** From 1 to 8. An image without one, or with a damaged one, is upright. */
  static int of(Path file) {
    try (DataInputStream bytes =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      return switch (bytes.readUnsignedShort()) {
        case 0xffd8 -> inJpeg(bytes);
        case 0x8950 -> inPng(bytes);
        default -> UPRIGHT;
      };
    } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException e) {
      return UPRIGHT;
    }
  }

  /** Application segments and comments come before the picture. */
  private static int inJpeg(DataInputStream bytes) throws IOException {
    for (int marker = bytes.readUnsignedShort();
        marker >= 0xffdb;
        marker = bytes.readUnsignedShort()) {
      byte[] segment = bytes.readNBytes(bytes.readUnsignedShort() - 2);
      if (marker == 0xffe1 && new String(segment, 0, 4, StandardCharsets.US_ASCII).equals("Exif")) {
        return inTiff(ByteBuffer.wrap(segment).position(6).slice());
      }
    }
    return UPRIGHT;
  }

  private static int inPng(DataInputStream bytes) throws IOException {
    bytes.skipNBytes(6);
    while (true) {
      int length = bytes.readInt();
      String type = new String(bytes.readNBytes(4), StandardCharsets.US_ASCII);
      if ("IDAT".equals(type) || length < 0) {
        return UPRIGHT;
      }
      if ("eXIf".equals(type)) {
        return inTiff(ByteBuffer.wrap(bytes.readNBytes(Math.min(length, MAX_BYTES))));
      }
      bytes.skipNBytes(length + 4L);
    }
  }

  /** Only the first directory is read, as editors often leave the makers' own ones damaged. */
  private static int inTiff(ByteBuffer exif) {
    exif.order(exif.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int directory = exif.getInt(4);
    for (int i = 0; i < exif.getShort(directory); i++) {
      int entry = directory + 2 + i * ENTRY_BYTES;
      if (exif.getShort(entry) == TAG) {
        return exif.getShort(entry + 8);
      }
    }
    return UPRIGHT;
  }
}
