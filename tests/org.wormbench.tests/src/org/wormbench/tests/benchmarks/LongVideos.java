package org.wormbench.tests.benchmarks;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;

/** The long recordings of the benchmarks. */
final class LongVideos {
  private LongVideos() {}

  /**
   * wormpose-sample, padded to 160 px with its plate's grey, and played forth and back, in H.264.
   */
  static Path sample(int frames, Path folder) throws IOException {
    Path pass = folder.resolve("pass.mkv");
    if (Files.notExists(pass)) {
      List<Frame> shots = RealData.frames(RealData.get("wormpose-sample"));
      Path images = Files.createDirectories(folder.resolve("padded"));
      for (int i = 0; i < 2 * shots.size(); i++) {
        RecordingFiles.write(
            padded(shots.get(i < shots.size() ? i : 2 * shots.size() - 1 - i)),
            BufferedImage.TYPE_BYTE_GRAY,
            images.resolve(i + ".png"));
      }
      RecordingFiles.ffmpeg(
          "-framerate",
          15,
          "-i",
          images.resolve("%d.png"),
          "-c:v",
          "libx264",
          "-crf",
          15,
          "-bf",
          0,
          "-pix_fmt",
          "yuv420p",
          pass);
    }
    return RecordingFiles.loop(pass, frames, folder.resolve(frames + ".mkv"));
  }

  private static Frame padded(Frame frame) {
    int side = 160;
    int left = (side - frame.width()) / 2;
    int top = (side - frame.height()) / 2;
    int plate =
        (int)
            Quantiles.median(Quantiles.sample(Plane.binned(frame, Plane.whole(frame), 1).values()));
    return RecordingFiles.frame(
        side,
        side,
        (x, y) ->
            x < left || y < top || x - left >= frame.width() || y - top >= frame.height()
                ? plate
                : frame.level(x - left, y - top));
  }
}
