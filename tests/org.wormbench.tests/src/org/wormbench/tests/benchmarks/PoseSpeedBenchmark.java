package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.imaging.Quantiles;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;

class PoseSpeedBenchmark {
  private static final int RUNS = 5;

  @RegisterExtension final Targets targets = new Targets();

  @Test
  void besideTheRelease(@TempDir Path folder) throws IOException {
    targets.atMost(
        "--help, over the release's time",
        TimedRun.overRelease(RUNS, TimedRun::seconds, folder, "--help"),
        0.5);
    Path clip =
        RecordingFiles.loop(
            RealData.get("ordinary/rate-constant/worm.mp4"), 150, folder.resolve("clip.mp4"));
    targets.atMost(
        "150 frames, over the release's time",
        TimedRun.overRelease(
            RUNS, TimedRun::seconds, folder, "pose", clip, "--out", "clip", "--overwrite"),
        0.5);
    targets.atMost(
        "darkfield.avi, over the release's processor time",
        TimedRun.overRelease(
            RUNS,
            TimedRun::processorSeconds,
            folder,
            "pose",
            RealData.get("wormtracer-sample/darkfield.avi"),
            "--out",
            "dark",
            "--overwrite"),
        0.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"wormpose-sample", "omega-turn/omega.mp4", "wormtracer-sample/darkfield.avi"})
  void wholeProcess(String name, @TempDir Path folder) throws IOException {
    List<TimedRun> runs = new ArrayList<>();
    for (int i = 0; i < RUNS; i++) {
      runs.add(
          TimedRun.of(folder, "pose", RealData.get(name), "--ignore-labels", "--out", "run" + i));
    }
    Figures.show(
        name + ", median seconds",
        Quantiles.median(runs.stream().mapToDouble(TimedRun::seconds).toArray()));
    Figures.show(
        name + ", peak MB", runs.stream().mapToDouble(TimedRun::peakMegabytes).max().orElseThrow());
  }
}
