package org.wormbench.detection.learn;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.ContrastImage;
import org.wormbench.imaging.Plane;
import org.wormbench.io.SpillFile;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Images in working pixels and units, in a temporary file, so that any number can be trained on.
 * Any thread may use it.
 */
public final class TrainingImageCache implements AutoCloseable {
  /** A byte holds a value in steps of one over this, which are well under an image's noise. */
  private static final float STEPS = 12;

  private final SpillFile file;

  /** One image in it, with its boxes in working pixels. */
  public record CachedImage(long position, int width, int height, List<ObjectBox> marks) {}

  /** Makes the file. */
  public TrainingImageCache() throws IOException {
    file = new SpillFile();
  }

  /** Adds a frame and its boxes, at a scale. */
  public CachedImage add(Frame frame, List<ObjectBox> marks, double scale) {
    Plane image = ContrastImage.of(frame, scale);
    ByteBuffer bytes = ByteBuffer.allocate(image.values().length);
    for (float value : image.values()) {
      bytes.put(
          (byte) Math.max(-Byte.MAX_VALUE, Math.min(Byte.MAX_VALUE, Math.round(STEPS * value))));
    }
    return new CachedImage(
        file.append(bytes),
        image.width(),
        image.height(),
        marks.stream().map(mark -> mark.in(mark.bounds().transformed(scale, 0, 0))).toList());
  }

  /** A window of an image. Beyond the image it is 0, as a bare plate is. */
  Plane read(CachedImage cachedImage, Box window) {
    Plane plane = new Plane(window.width(), window.height());
    Box part = window.clipped(cachedImage.width(), cachedImage.height());
    ByteBuffer rows =
        file.read(
            cachedImage.position() + (long) part.y() * cachedImage.width(),
            part.height() * cachedImage.width());
    for (int y = 0; y < part.height(); y++) {
      for (int x = part.x(); x < part.x() + part.width(); x++) {
        plane.values()[(part.y() + y - window.y()) * window.width() + x - window.x()] =
            rows.get(y * cachedImage.width() + x) / STEPS;
      }
    }
    return plane;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
