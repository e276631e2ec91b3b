package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.NativeImage;
import org.wormbench.imaging.Plane;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;

/**
 * A plate of 2,048 px at 25 frames/s, on which copies of one real worm crawl apart from one
 * another.
 */
final class ComposedPlate {
  static final int SIDE_PX = 2048;
  private static final int PLATE_LEVEL = 148;

  private ComposedPlate() {}

  /**
   * Writes one turn of the crawl, forth and back, as H.264.
   *
   * @param scale that of the worm, which is 93 px long at 1
   * @param hasRim whether there is a rim, which leaves the worms less room
   */
  static Path write(int worms, double scale, boolean hasRim, int frames, Path file)
      throws IOException {
    List<Plane> crawl =
        RealData.frames(RealData.get("ordinary/rate-constant/worm.mp4")).stream()
            .map(frame -> shadow(frame, scale))
            .toList();
    Frame plate = plate(hasRim);
    int columns = (int) Math.ceil(Math.sqrt(worms));
    int room = hasRim ? 1300 : SIDE_PX - 20;
    Path raw = file.resolveSibling("plate.gray");
    try (OutputStream out = Files.newOutputStream(raw)) {
      for (int index = 0; index < frames; index++) {
        ByteBuffer pixels = ByteBuffer.allocate(SIDE_PX * SIDE_PX);
        plate.copyTo(Plane.whole(plate), pixels);
        for (int worm = 0; worm < worms; worm++) {
          int phase = (index + 37 * worm) % (2 * crawl.size());
          darken(
              pixels.array(),
              crawl.get(Math.min(phase, 2 * crawl.size() - 1 - phase)),
              worm % 2 != 0,
              (SIDE_PX - room) / 2 + worm % columns * room / columns,
              (SIDE_PX - room) / 2 + worm / columns * room / columns);
        }
        out.write(pixels.array());
      }
    }
    RecordingFiles.ffmpeg(
        "-f",
        "rawvideo",
        "-pix_fmt",
        "gray",
        "-s",
        SIDE_PX + "x" + SIDE_PX,
        "-r",
        25,
        "-i",
        raw,
        "-preset",
        "veryfast",
        "-crf",
        18,
        "-pix_fmt",
        "yuv420p",
        file);
    Files.delete(raw);
    return file;
  }

  /** The frames after which a plate repeats. */
  static int period() {
    return 2 * RealData.frames(RealData.get("ordinary/rate-constant/worm.mp4")).size();
  }

  private static Plane shadow(Frame frame, double scale) {
    try (NativeImage image = NativeImage.of(frame, Plane.whole(frame))) {
      Plane levels = image.binned(1).scaled(scale).toPlane();
      for (int i = 0; i < levels.values().length; i++) {
        levels.values()[i] = Math.max(0, PLATE_LEVEL - 3 - levels.values()[i]);
      }
      return levels;
    }
  }

  private static Frame plate(boolean hasRim) {
    Random random = new Random(1);
    return RecordingFiles.frame(
        SIDE_PX,
        SIDE_PX,
        (x, y) -> {
          double radius = hasRim ? Math.hypot(x - SIDE_PX / 2.0, y - SIDE_PX / 2.0) : 0;
          return radius > 1020
              ? 15
              : Math.abs(radius - 1005) < 7 || Math.abs(radius - 972) < 3
                  ? 65
                  : Math.abs(radius - 985) < 4
                      ? 220
                      : (int) Math.round(PLATE_LEVEL + 2 * random.nextGaussian());
        });
  }

  private static void darken(byte[] plate, Plane shadow, boolean transposed, int left, int top) {
    for (int y = 0; y < shadow.height(); y++) {
      for (int x = 0; x < shadow.width(); x++) {
        int at = (top + (transposed ? x : y)) * SIDE_PX + left + (transposed ? y : x);
        plate[at] = (byte) Math.max(0, (plate[at] & 0xff) - Math.round(shadow.at(x, y)));
      }
    }
  }
}
