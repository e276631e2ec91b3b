package org.wormbench.detection.learn;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.Contrast;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.boxes.Mark;

/**
 * Images in working pixels and units, in a temporary file, so that any number can be trained on.
 * Any thread may use it.
 */
public final class Album implements AutoCloseable {
  /** A byte holds a value in steps of one over this, which are well under an image's noise. */
  private static final float STEPS = 12;

  private final FileChannel file;
  private final AtomicLong size = new AtomicLong();

  /** One image in it, with its boxes in working pixels. */
  public record Leaf(long position, int width, int height, List<Mark> marks) {}

  /** Makes the file. It is gone however the process ends. */
  public Album() throws IOException {
    file =
        FileChannel.open(
            Files.createTempFile("wormbench-", ".images"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Adds a frame and its boxes, at a scale. */
  public Leaf add(Frame frame, List<Mark> marks, double scale) {
    Plane image = Contrast.of(frame, scale);
    ByteBuffer bytes = ByteBuffer.allocate(image.values().length);
    for (float value : image.values()) {
      bytes.put(
          (byte) Math.max(-Byte.MAX_VALUE, Math.min(Byte.MAX_VALUE, Math.round(STEPS * value))));
    }
    long position = size.getAndAdd(bytes.flip().limit());
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes, position + bytes.position());
      }
    } catch (IOException e) {
      throw new WormbenchException(
          "The temporary folder could not be written to (" + e.getMessage() + ").",
          "Make room there, or move it with WORMBENCH_JAVA_OPTS=-Djava.io.tmpdir=DIR.",
          e);
    }
    return new Leaf(
        position,
        image.width(),
        image.height(),
        marks.stream().map(mark -> mark.in(mark.bounds().transformed(scale, 0, 0))).toList());
  }

  /** A window of an image. Beyond the image it is 0, as a bare plate is. */
  Plane read(Leaf leaf, Box window) {
    Plane plane = new Plane(window.width(), window.height());
    Box part = window.clipped(leaf.width(), leaf.height());
    ByteBuffer rows = ByteBuffer.allocate(part.height() * leaf.width());
    try {
      while (rows.hasRemaining()) {
        if (file.read(rows, leaf.position() + (long) part.y() * leaf.width() + rows.position())
            < 0) {
          throw new EOFException();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (int y = 0; y < part.height(); y++) {
      for (int x = part.x(); x < part.x() + part.width(); x++) {
        plane.values()[(part.y() + y - window.y()) * window.width() + x - window.x()] =
            rows.get(y * leaf.width() + x) / STEPS;
      }
    }
    return plane;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
