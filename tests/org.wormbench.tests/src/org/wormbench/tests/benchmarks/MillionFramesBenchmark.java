package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.synthesis.SimulatedRecording;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.SimulatedStrain;

/** The longest recording that is taken: a simulated crawl, looped. It needs 2 GB of disk. */
class MillionFramesBenchmark {
  @Test
  void finishesInBoundedMemory(@TempDir Path folder) throws IOException {
    Clip clip =
        Clip.of(
            new SimulatedRecording(
                SimulatedStrain.WILD.lines(100, Clip.RATE, 1),
                Clip.RATE,
                new SimulatedRig(96, 70, 12, 190, 30, 1.6, 3, Set.of()),
                1));
    Path video =
        RecordingFiles.loop(
            RecordingFiles.video(clip, folder.resolve("once.mkv")),
            1_000_000,
            folder.resolve("all.mkv"));
    TimedRun run = TimedRun.of(folder, "pose", video, "--out", "all");
    run.run().said("of 1,000,000 frames");
    Figures.show("frames/s", 1e6 / run.seconds());
    Figures.atMost("peak MB", run.peakMegabytes(), 2000);
  }
}
