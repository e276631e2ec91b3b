package org.wormbench.tests.benchmarks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.recording.Frame;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.io.OpenInput;
import org.wormbench.natives.NativeLibraries;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;

/** 'pose' on long recordings: its speed beside the least that any tracker does, and its memory. */
class LongPoseBenchmark {
  private static final int FRAMES = 40_000;

  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();

  /** The seconds in which one thread decodes, blurs, thresholds and labels a video. */
  private static double bare(Path video) {
    NativeLibraries.loadOpenCv();
    long started = System.nanoTime();
    long objects = 0;
    try (OpenInput input = OpenInput.open(video)) {
      for (int index = 0; index < input.recording().frameCount(); index++) {
        Frame frame = input.recording().frame(index).orElseThrow();
        int[] row = new int[frame.width()];
        byte[] pixels = new byte[frame.width() * frame.height()];
        for (int y = 0; y < frame.height(); y++) {
          frame.readRow(0, y, row);
          for (int x = 0; x < row.length; x++) {
            pixels[y * row.length + x] = (byte) row[x];
          }
        }
        try (PointerScope scope = new PointerScope()) {
          Mat image = new Mat(frame.height(), frame.width(), opencv_core.CV_8U);
          image.data().put(pixels);
          opencv_imgproc.GaussianBlur(image, image, new Size(5, 5), 0);
          opencv_imgproc.threshold(
              image, image, 0, 255, opencv_imgproc.THRESH_BINARY_INV | opencv_imgproc.THRESH_OTSU);
          objects += opencv_imgproc.connectedComponents(image, new Mat()) - 1;
        }
      }
    }
    assertTrue(objects >= FRAMES);
    return (System.nanoTime() - started) / 1e9;
  }

  @Test
  void sample() throws IOException {
    Path video = LongVideos.sample(FRAMES, folder);
    double bare = bare(video);
    TimedRun brief =
        TimedRun.of(folder, "pose", LongVideos.sample(FRAMES / 10, folder), "--out", "brief");
    TimedRun whole = TimedRun.of(folder, "pose", video, "--out", "whole");
    Figures.show("one thread that only segments, frames/s", FRAMES / bare);
    Figures.show("40,000 frames, frames/s", FRAMES / whole.seconds());
    targets.atMost("its time over that thread's", whole.seconds() / bare, 12);
    Figures.show("40,000 frames, peak MB", whole.peakMegabytes());
    targets.atMost("over that of 4,000", whole.peakMegabytes() / brief.peakMegabytes(), 1.3);
    try (StoredResult result = StoredResult.open(folder.resolve("whole"))) {
      // Each pass shows the same images, wherever the parts meet in it.
      EditedPoses poses = result.trackedWorms().worms().get(0);
      double[] gaps =
          IntStream.range(2000, FRAMES)
              .mapToDouble(
                  frame ->
                      poses
                          .lineIn(frame)
                          .flatMap(line -> poses.lineIn(frame % 2000).map(line::meanDistance))
                          .orElse(Double.POSITIVE_INFINITY))
              .toArray();
      targets.atLeast(
          "share within 3 px of the first pass, head for head",
          DoubleStream.of(gaps).filter(gap -> gap < 3).count() / (double) gaps.length,
          0.99);
    }
  }

  @Test
  void besideTheRelease() throws IOException {
    Path video = LongVideos.sample(FRAMES, folder);
    targets.atLeast(
        "40,000 frames, times as fast as the release",
        1
            / TimedRun.overRelease(
                3, TimedRun::seconds, folder, "pose", video, "--out", "long", "--overwrite"),
        1.4);
  }

  /** The worst case for the ratio, as decoding then costs next to nothing. */
  @Test
  void uncompressed() throws IOException {
    Path video = folder.resolve("raw.avi");
    RecordingFiles.ffmpeg(
        "-i",
        LongVideos.sample(FRAMES, folder),
        "-vsync",
        0,
        "-c:v",
        "rawvideo",
        "-pix_fmt",
        "gray",
        video);
    double bare = bare(video);
    double seconds = TimedRun.of(folder, "pose", video, "--out", "raw").seconds();
    Figures.show("uncompressed, one thread that only segments, frames/s", FRAMES / bare);
    Figures.show("uncompressed, frames/s", FRAMES / seconds);
    targets.atMost("uncompressed, its time over that thread's", seconds / bare, 12);
  }

  @Test
  void omega() throws IOException {
    Path video =
        RecordingFiles.loop(
            RealData.get("omega-turn/omega.mp4"), FRAMES / 2, folder.resolve("omega.mp4"));
    targets.atLeast(
        "omega-turn looped to 20,000, frames/s",
        FRAMES / 2.0 / TimedRun.of(folder, "pose", video, "--out", "omega").seconds(),
        300);
  }
}
