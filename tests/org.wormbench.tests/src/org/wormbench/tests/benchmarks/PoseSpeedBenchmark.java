package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.imaging.Quantiles;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.RealData;

class PoseSpeedBenchmark {
  private static final int RUNS = 5;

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
