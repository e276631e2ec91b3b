package org.wormbench.io.video;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Reads one-dimensional arrays of numbers from NumPy's {@code .npz} files. Nothing pickled is read.
 */
final class NpzFile {
  private static final int MAX_BYTES = 1 << 24;
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>])([fiu][48])'");

  private NpzFile() {}

  static double[] read(Path file, String name) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ZipEntry entry = zip.getEntry(name + ".npy");
      if (entry == null) {
        throw new IOException("it has no " + name);
      }
      try (InputStream bytes = zip.getInputStream(entry)) {
        return numbers(ByteBuffer.wrap(bytes.readNBytes(MAX_BYTES)).order(ByteOrder.LITTLE_ENDIAN));
      } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
        throw new IOException("its " + name + " is cut short", e);
      }
    }
  }

  private static double[] numbers(ByteBuffer npy) throws IOException {
    int start = npy.get(6) == 1 ? 10 + Short.toUnsignedInt(npy.getShort(8)) : 12 + npy.getInt(8);
    Matcher type = TYPE.matcher(new String(npy.array(), 0, start, StandardCharsets.ISO_8859_1));
    if (!type.find()) {
      throw new IOException("it holds no plain numbers");
    }
    npy.position(start)
        .order("<".equals(type.group(1)) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    double[] numbers = new double[npy.remaining() / (type.group(2).charAt(1) - '0')];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] =
          switch (type.group(2)) {
            case "f8" -> npy.getDouble();
            case "f4" -> npy.getFloat();
            case "i8", "u8" -> npy.getLong();
            default -> npy.getInt();
          };
    }
    return numbers;
  }
}
