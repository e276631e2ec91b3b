package org.example.reel;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Limits;
import org.wormbench.api.recording.Recording;

/** The width, the height and the frame rate as big-endian 32-bit integers, and then the frames. */
record Reel(Path path, int width, int height, int rate, int frameCount) implements Recording {
  private static final int HEADER_BYTES = 12;

  static Reel open(Path path) throws IOException {
    try (DataInputStream header = new DataInputStream(Files.newInputStream(path))) {
      int width = header.readInt();
      int height = header.readInt();
      int rate = header.readInt();
      if (width < 1 || height < 1 || rate < 1) {
        // The user sees the cause and the remedy on one line, and no stack trace.
        throw new InputException(path + " has a damaged header.", "Copy it from the camera again.");
      }
      Limits.checkFrameSize(path, width, height);
      long frames = (Files.size(path) - HEADER_BYTES) / width / height;
      Limits.checkFrameCount(path, frames);
      return new Reel(path, width, height, rate, (int) frames);
    }
  }

  @Override
  public Optional<Frame> frame(int index) {
    byte[] pixels = new byte[width * height];
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      file.seek(HEADER_BYTES + (long) index * pixels.length);
      file.readFully(pixels);
      return Optional.of(Frame.of(width, height, pixels));
    } catch (IOException e) {
      // The frame is reported as unreadable, and the run goes on.
      return Optional.empty();
    }
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return OptionalDouble.of(rate);
  }

  @Override
  public void close() {
    // The file is closed after each frame.
  }
}
