package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.io.tracks.Json;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Product;

/**
 * Files far larger than the heap, which is held to 512 MB. It needs 10 GB of temporary space, and
 * h5py.
 */
class LargeFilesBenchmark {
  private static final int TIMES = 1_200_000;

  @TempDir Path folder;

  private void measure(String name, String said, Object... arguments) throws IOException {
    TimedRun timed = TimedRun.withHeap("512m", folder, arguments);
    timed.run().said(said);
    Figures.show(name + ", seconds", timed.seconds());
    Figures.show(name + ", peak MB", timed.peakMegabytes());
  }

  /** One record, which is the hardest layout to stream: all times, then all x, then all y. */
  @Test
  void wconOfOneGigabyte() throws IOException {
    Path file = folder.resolve("large.wcon");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("{\"units\":{\"t\":\"s\",\"x\":\"um\",\"y\":\"um\"},\"data\":{\"id\":\"1\"");
      for (String key : List.of("t", "x", "y")) {
        out.write(",\"" + key + "\":");
        for (int i = 0; i < TIMES; i++) {
          int time = i;
          out.write(
              (i == 0 ? "[" : ",")
                  + ("t".equals(key)
                      ? Json.number(i / 25.0)
                      : Json.numbers(
                          IntStream.range(0, 49)
                              .mapToDouble(point -> (2_000_001 + time + 2_137 * point) / 100.0)
                              .toArray())));
        }
        out.write("]");
      }
      out.write("}}");
    }
    Figures.atLeast("WCON, GB", Files.size(file) / 1e9, 1);
    measure("WCON to HDF5", "1,200,000 time points", "convert", file, "large.h5");
    measure("WCON to zipped WCON", "1,200,000 time points", "convert", file, "large.wcon.zip");
  }

  @Test
  void maskedVideoOverTwoGigabytes() throws IOException {
    Path file = folder.resolve("large.hdf5");
    Product.run(
            new ProcessBuilder(
                Product.ROOT.resolve("releng/recipes/tierpsy-files.py").toString(),
                "large",
                file.toString()))
        .succeeded();
    Figures.atLeast("masked video, GB", Files.size(file) / 1e9, 2.2);
    measure("pose on it", "Resolved 2,200 of 2,200", "pose", file, "--out", "results");
  }
}
