package org.wormbench.tests.benchmarks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Listener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.Provenance;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.tracks.Json;
import org.wormbench.runtime.services.Services;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.VirtualDisplay;
import org.wormbench.tests.support.WidgetDriver;
import org.wormbench.tests.support.WorkbenchPage;

/** The demo played over and over for a million frames, in the real workbench. It needs ffmpeg. */
class WorkbenchBenchmark {
  private static final int FRAMES = 1_000_000;
  private static final int RATE = 30;

  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();
  private final UiThreadProbe probe = new UiThreadProbe(targets);

  /** Copies the video's packets, which needs no encoding, and repeats the poses. */
  private Path million() throws IOException {
    Run.of("demo", "--out", folder.resolve("demo")).succeeded();
    Path video = folder.resolve("million.mp4");
    Path faster = folder.resolve("faster.mp4");
    String tick = "/(" + RATE + "*TB)";
    RecordingFiles.ffmpeg(
        "-i",
        folder.resolve("demo/simulated.mp4"),
        "-c",
        "copy",
        "-bsf:v",
        "setts=ts=N" + tick + ":duration=1" + tick,
        faster);
    RecordingFiles.loop(faster, FRAMES, video);
    Path results = Files.createDirectory(folder.resolve("million"));
    try (StoredResult demo = StoredResult.open(folder.resolve("demo"))) {
      EditedPoses poses = demo.trackedWorms().worms().get(0);
      List<Pose> once = IntStream.range(0, poses.size()).mapToObj(poses::pose).toList();
      Track track =
          new Track(
              "1",
              IntStream.range(0, FRAMES)
                  .mapToObj(
                      frame -> {
                        Pose pose = once.get(frame % once.size());
                        return new Pose(
                            frame,
                            frame / (double) RATE,
                            pose.status(),
                            pose.centerline(),
                            pose.imageError(),
                            pose.headConfidence(),
                            0,
                            pose.coiled());
                      })
                  .toList(),
              List.of());
      Services.named(Exporter.class, "hdf5")
          .write(
              new PoseResult(
                  "million.mp4", "", RATE, Calibration.of(8), Provenance.NONE, List.of(track)),
              results.resolve("poses.h5"));
    }
    ObjectNode run = Json.object(Files.readString(folder.resolve("demo/run.json")));
    run.withObjectProperty("input")
        .put("path", video.toString())
        .put("frames", FRAMES)
        .put("fps", RATE);
    Files.writeString(results.resolve("run.json"), run.toString());
    return results;
  }

  @Test
  void opensSeeksPlaysAndScrubs() throws IOException {
    Path results = million();
    System.gc();
    try (WorkbenchPage page = new WorkbenchPage()) {
      WidgetDriver driver = page.driver();
      LockSupport.parkNanos(3_000_000_000L);
      probe.start(driver);
      long start = System.nanoTime();
      targets.atMost(
          "open the result, s",
          UiThreadProbe.milliseconds(
                  () ->
                      page.drop(results)
                          .driver()
                          .await(
                              "the kymograph",
                              () ->
                                  driver
                                      .all(Canvas.class)
                                      .filter(
                                          canvas ->
                                              "Pose plot".equals(canvas.getData())
                                                  && canvas.getToolTipText() != null)
                                      .findAny()))
              / 1000,
          3);
      driver.find(
          CLabel.class,
          "the video's time",
          label -> String.valueOf(label.getText()).matches("Frame 0 .* s"));
      Figures.show("open its video too, s", (System.nanoTime() - start) / 1e9);
      probe.check("while opening");
      CLabel place =
          driver.find(
              CLabel.class,
              "the frame",
              label -> String.valueOf(label.getText()).startsWith("Frame 0"));
      SplittableRandom random = new SplittableRandom(1);
      double[] seeks =
          DoubleStream.generate(() -> seek(driver, place, random)).limit(200).toArray();
      Figures.show("seek, median ms", Quantiles.median(seeks));
      targets.atMost("seek, slowest of 200, ms", StatUtils.max(seeks), 100);
      probe.check("while seeking");
      play(page, place);
      probe.check("while playing");
      page.choose("Flip head and tail")
          .says("set the head")
          .choose("Undo")
          .says("Undone")
          .choose("Next doubtful frame")
          .says("No doubtful");
      probe.check("while flipping every frame");
      probe.stop();
      scrub(driver, place, random);
    }
  }

  /** From a click on the seek bar until the new frame is drawn. */
  private static double seek(WidgetDriver driver, CLabel place, SplittableRandom random) {
    Canvas bar = driver.canvas("Seek bar");
    Canvas video = driver.canvas("Video");
    String before = driver.ask(place::getText);
    int old = driver.ask(() -> bar.getData("x") instanceof Integer x ? x : 0);
    int x =
        random
            .ints(20, driver.ask(bar::getSize).x - 20)
            .filter(next -> next != old)
            .findFirst()
            .orElseThrow();
    CountDownLatch drawn = new CountDownLatch(1);
    Listener painted =
        event -> {
          if (!place.getText().equals(before)) {
            drawn.countDown();
          }
        };
    driver
        .display()
        .syncExec(
            () -> {
              bar.setData("x", x);
              video.addListener(SWT.Paint, painted);
            });
    double time =
        UiThreadProbe.milliseconds(
            () -> {
              driver.drag(bar, 0, new Point(x, 10));
              VirtualDisplay.until("the frame", () -> drawn.getCount() == 0);
            });
    driver.display().syncExec(() -> video.removeListener(SWT.Paint, painted));
    return time;
  }

  private void play(WorkbenchPage page, CLabel place) {
    Set<String> drawn = ConcurrentHashMap.newKeySet();
    Canvas video = page.goTo(1000).driver().canvas("Video");
    page.driver()
        .display()
        .syncExec(() -> video.addListener(SWT.Paint, event -> drawn.add(place.getText())));
    page.choose("Play or stop");
    LockSupport.parkNanos(1_000_000_000L);
    int before = drawn.size();
    double seconds =
        UiThreadProbe.milliseconds(() -> LockSupport.parkNanos(30_000_000_000L)) / 1000;
    targets.atLeast(
        "different frames drawn a second, at 30",
        Math.rint(10 * (drawn.size() - before) / seconds) / 10,
        29.9);
    page.choose("Play or stop");
  }

  private void scrub(WidgetDriver driver, CLabel place, SplittableRandom random)
      throws IOException {
    long[][] after = new long[3][];
    driver.display().syncExec(() -> driver.display().setTracking(true));
    for (int round = 0; round < after.length; round++) {
      IntStream.range(0, 1000).forEach(i -> seek(driver, place, random));
      try (Stream<Path> files = Files.list(Path.of("/proc/self/fd"))) {
        long resident =
            Long.parseLong(Files.readString(Path.of("/proc/self/statm")).split(" ")[1]) * 4096;
        after[round] =
            new long[] {
              driver.ask(() -> driver.display().getDeviceData().objects.length),
              files.count(),
              (resident - Runtime.getRuntime().totalMemory()) >> 20
            };
      }
    }
    targets.atLeast("graphics handles made while scrubbing that are still held", after[0][0], 1);
    targets.atMost("graphics handles gained in 2,000 seeks", after[2][0] - after[0][0], 0);
    targets.atMost("open files gained", after[2][1] - after[0][1], 0);
    targets.atMost("memory outside the heap gained, MB", after[2][2] - after[0][2], 20);
  }
}
