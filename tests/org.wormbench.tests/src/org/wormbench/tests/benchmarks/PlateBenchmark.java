package org.wormbench.tests.benchmarks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.recording.Frame;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.imaging.Plane;
import org.wormbench.io.OpenInput;
import org.wormbench.natives.NativeLibraries;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;

/** 'track' on whole plates of 2,048 px, as a whole process. It needs ffmpeg. */
class PlateBenchmark {
  private static final int FRAMES = 1500;
  private static final double SCALE = 0.7;

  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();

  /**
   * The seconds in which one thread decodes to colour, as OpenCV does, blurs, thresholds and
   * labels.
   */
  private static double bare(Path video) throws IOException {
    NativeLibraries.loadOpenCv();
    int threads = opencv_core.getNumThreads();
    opencv_core.setNumThreads(1);
    try (OpenInput input = OpenInput.open(video);
        PointerScope scope = new PointerScope()) {
      Frame frame = input.recording().frame(0).orElseThrow();
      Mat grey = new Mat(frame.height(), frame.width(), opencv_core.CV_8U);
      frame.copyTo(Plane.whole(frame), grey.createBuffer());
      Mat colour = new Mat();
      opencv_imgproc.cvtColor(grey, colour, opencv_imgproc.COLOR_GRAY2BGR);
      Mat image = new Mat();
      Mat labels = new Mat();
      long started = System.nanoTime();
      RecordingFiles.ffmpeg(
          "-threads", 1, "-i", video, "-filter_threads", 1, "-pix_fmt", "bgr24", "-f", "null", "-");
      for (int index = 0; index < FRAMES; index++) {
        opencv_core.extractChannel(colour, grey, 0);
        opencv_imgproc.GaussianBlur(grey, image, new Size(5, 5), 0);
        opencv_imgproc.threshold(image, image, 120, 1, opencv_imgproc.THRESH_BINARY_INV);
        assertTrue(opencv_imgproc.connectedComponents(image, labels) > 40);
      }
      return (System.nanoTime() - started) / 1e9;
    } finally {
      opencv_core.setNumThreads(threads);
    }
  }

  private TimedRun track(Path video) throws IOException {
    return TimedRun.of(folder, "track", video, "--out", "out", "--overwrite", "--threads", 2);
  }

  private void followed(int worms, int frames) {
    JsonNode result = PoseFiles.recordOf(folder.resolve("out")).path("result");
    targets.atMost(
        worms + " worms, tracks too many or too few",
        Math.abs(result.path("worms").asInt() - worms),
        0);
    targets.atLeast(
        worms + " worms, share resolved",
        result.at("/frames_by_status/resolved").asDouble() / worms / frames,
        0.99);
  }

  @Test
  void fortyWormsWithinARim() throws IOException {
    Path once =
        ComposedPlate.write(40, SCALE, true, ComposedPlate.period(), folder.resolve("once.mp4"));
    Path video = RecordingFiles.loop(once, FRAMES, folder.resolve("plate.mp4"));
    double bare = bare(video);
    TimedRun run = track(video);
    followed(40, FRAMES);
    Figures.show("one thread that only segments, frames/s", FRAMES / bare);
    targets.atLeast("frames/s", FRAMES / run.seconds(), 25);
    targets.atMost("its time over that thread's", run.seconds() / bare, 2);
    targets.atMost("peak MB", run.peakMegabytes(), 1500);

    TimedRun longer = track(RecordingFiles.loop(once, 4 * FRAMES, folder.resolve("long.mp4")));
    Figures.show("four times the frames, frames/s", 4 * FRAMES / longer.seconds());
    targets.atMost("four times the frames, peak MB", longer.peakMegabytes(), 1500);
    targets.atMost(
        "four times the frames, times the memory",
        longer.peakMegabytes() / run.peakMegabytes(),
        1.15);
  }

  @Test
  void tenTimesTheWorms() throws IOException {
    int frames = ComposedPlate.period();
    TimedRun few = track(ComposedPlate.write(40, SCALE, false, frames, folder.resolve("few.mp4")));
    TimedRun many =
        track(ComposedPlate.write(400, SCALE, false, frames, folder.resolve("many.mp4")));
    followed(400, frames);
    Figures.show("400 worms, frames/s", frames / many.seconds());
    Figures.show("400 worms, peak MB", many.peakMegabytes());
    targets.atMost("400 worms, times the time of 40", many.seconds() / few.seconds(), 12);
  }

  @Test
  void thousandsAreFollowedAndTwiceAsManyRefused() throws IOException {
    int frames = 50;
    TimedRun full =
        track(ComposedPlate.write(2500, 0.26, false, frames, folder.resolve("full.mp4")));
    Figures.show("2,500 worms, seconds for 50 frames", full.seconds());
    targets.atMost(
        "2,500 worms, tracks too many or too few",
        Math.abs(PoseFiles.recordOf(folder.resolve("out")).at("/result/worms").asInt() - 2500),
        125);

    Path video = ComposedPlate.write(5600, 0.24, false, frames, folder.resolve("over.mp4"));
    long started = System.nanoTime();
    Run refused = Product.run(Product.in(folder, "track", video, "--out", "over"));
    targets.atMost(
        "5,600 worms, seconds until the refusal", (System.nanoTime() - started) / 1e9, 20);
    refused.failed(2, "no more than 5,000");
  }
}
