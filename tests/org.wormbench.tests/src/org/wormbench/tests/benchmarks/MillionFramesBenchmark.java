package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.tests.support.Figures;

/** The longest recording that is taken. It needs 2 GB of disk. */
class MillionFramesBenchmark {
  @Test
  void finishesInBoundedMemory(@TempDir Path folder) throws IOException {
    Timed run = Timed.of(folder, "pose", LongVideos.sample(1_000_000, folder), "--out", "all");
    run.run().said("of 1,000,000 frames");
    Figures.show("frames/s", 1e6 / run.seconds());
    Figures.atMost("peak MB", run.peakMegabytes(), 2000);
  }
}
