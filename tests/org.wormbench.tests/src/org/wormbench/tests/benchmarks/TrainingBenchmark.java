package org.wormbench.tests.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RealData;

/** The paper's network at 128 px in the built product, with images drawn as it goes. */
class TrainingBenchmark {
  private static final int MINUTES = 4;

  @Test
  void rateAndMemory(@TempDir Path folder) throws IOException, InterruptedException {
    Path sample = RealData.get("wormpose-sample");
    Product.run(Product.in(folder, "datagen", "sample_data", sample, "--image_size", 128))
        .succeeded();
    Process training = Product.in(folder, "train", sample, "--minutes", MINUTES).start();
    for (int minute = 1; minute <= MINUTES; minute++) {
      assertFalse(training.waitFor(1, TimeUnit.MINUTES));
      String status = Files.readString(Path.of("/proc", Long.toString(training.pid()), "status"));
      Figures.show(
          "peak MB after minute " + minute,
          Double.parseDouble(status.replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1")) / 1024);
    }
    String said = new String(training.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, training.waitFor(), said);
    Figures.show(
        "images a second",
        Double.parseDouble(
            said.replaceFirst("(?s).*, at ([0-9,]+) a second.*", "$1").replace(",", "")));
  }
}
