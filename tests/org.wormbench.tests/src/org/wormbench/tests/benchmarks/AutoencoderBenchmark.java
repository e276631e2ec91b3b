package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.synthesis.SimulatedRecording;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.SimulatedStrain;

/** The autoencoder on a real recording, and its embedding on simulated strains. */
class AutoencoderBenchmark {
  private static final double RATE = 10;
  private static final int WORMS = 6;

  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();

  @Test
  void reconstructsAndEmbeds() throws IOException {
    TimedRun.of(folder, "pose", RealData.get("wormpose-sample"), "--out", "sample");
    TimedRun training = TimedRun.of(folder, "strain", "autoencoder", "sample", "--out", "coder");
    Figures.show("training, minutes", training.seconds() / 60);
    targets.atMost(
        "L1 on the last fifth, over the mean image's",
        Double.parseDouble(
            training.run().err().replaceFirst("(?s).*L1 error is ([0-9.]+) .*", "$1")),
        0.5);
    List<String> rows = new ArrayList<>(List.of("file,strain,fps"));
    for (SimulatedStrain gait :
        List.of(SimulatedStrain.WILD, SimulatedStrain.LOOPY, SimulatedStrain.HASTY)) {
      for (int worm = 0; worm < WORMS; worm++) {
        Clip clip =
            Clip.of(
                new SimulatedRecording(
                    gait.lines(30, RATE, rows.size()),
                    RATE,
                    new SimulatedRig(128, 100, 12, 190, 30, 1.6, 3, Set.of()),
                    rows.size()));
        RecordingFiles.labelledFolder(
            clip.labelling(frame -> true, line -> line), folder.resolve(gait.strain() + worm));
        rows.add(gait.strain() + worm + "," + gait.strain() + "," + RATE);
      }
    }
    TimedRun.of(
        folder,
        "strain",
        "evaluate",
        Files.write(folder.resolve("index.csv"), rows),
        "--out",
        "checked",
        "--embedding",
        "autoencoder",
        "--autoencoder",
        "coder",
        "--classifier",
        "network",
        "--folds",
        3,
        "--samples",
        4800);
    targets.atLeast(
        "simulated strains, the network's right of 18",
        Rows.of(folder.resolve("checked/accuracy.csv")).numbers("right")[0],
        16);
  }
}
