package org.wormbench.tests.acceptance.network;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;

/** Runs after an earlier build with {@code -Pcuda}, on a machine without a card. */
class CudaProductTest {
  private static final Path COMMAND =
      Product.ROOT.resolve(
          "product/cuda/target/products/wormbench-cuda/linux/gtk/x86_64/wormbench");

  @TempDir Path folder;

  private Run pose(String engine) throws IOException {
    ProcessBuilder command =
        Product.in(folder, "pose", "worm.mkv", "--out", engine, "--engine", engine);
    command.command().set(0, COMMAND.toString());
    return Product.run(command);
  }

  @Test
  void fallsBackToTheProcessorAndSaysWhy() throws IOException {
    assumeTrue(Files.exists(COMMAND), "First build the CUDA product, with -Pcuda.");
    assumeTrue(Files.notExists(Path.of("/dev/nvidiactl")), "This machine has an NVIDIA driver.");
    RecordingFiles.video(
        Clip.of(SimulatedRig.BRIGHT_FIELD, 1, CrawlMove.FORWARD, CrawlMove.DELTA_TURN),
        folder.resolve("worm.mkv"));
    assertFalse(
        pose("auto")
            .succeeded()
            .said("Engine: blas", "CUDA is not used: it is installed, but no NVIDIA card")
            .err()
            .contains("Exception"));
    assertFalse(pose("dl4j").succeeded().said("Engine: dl4j").err().contains("Exception"));
    pose("cuda").failed(2, "no NVIDIA card", "--engine auto");
  }
}
