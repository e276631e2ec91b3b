package org.wormbench.io.images;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Optional;
import org.wormbench.api.recording.Frame;

/**
 * Uncompressed pages that lie one after another in a file. ImageJ writes the headers of all pages
 * but the first at the end, and none past 4 GB, so its large and its truncated stacks are read so.
 */
record RawStack(Path path, long start, int width, int height, int sampleBytes, ByteOrder order) {
  int pageBytes() {
    return width * height * sampleBytes;
  }

  Optional<Frame> page(int page) {
    byte[] bytes = new byte[pageBytes()];
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      file.seek(start + (long) page * bytes.length);
      file.readFully(bytes);
    } catch (IOException e) {
      return Optional.empty();
    }
    ByteBuffer samples = ByteBuffer.wrap(bytes).order(order);
    if (sampleBytes == Float.BYTES) {
      float[] values = new float[width * height];
      samples.asFloatBuffer().get(values);
      return Optional.of(GreyLevels.stretched(width, height, values));
    }
    if (sampleBytes == Short.BYTES) {
      short[] levels = new short[width * height];
      samples.asShortBuffer().get(levels);
      return Optional.of(Frame.of(width, height, levels));
    }
    return Optional.of(Frame.of(width, height, bytes));
  }
}
