package org.wormbench.tests.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Product;

/**
 * Runs that are killed, that fill their disk, and that meet in one folder. The full disk needs
 * root.
 */
class InterruptionsBenchmark {
  private static final int KILLS = 20;
  private static final List<String> RESULTS =
      List.of("frames.csv", "poses.wcon", "poses.h5", "report.html");

  @TempDir Path folder;
  private Path video;

  private ProcessBuilder pose(String out, Object... more) {
    return Product.in(
        folder,
        Stream.concat(Stream.of("pose", video, "--out", out, "--part-frames", 250), Stream.of(more))
            .toArray());
  }

  private void assertAs(String unbroken, String out) throws IOException {
    for (String name : RESULTS.subList(0, 3)) {
      assertEquals(
          -1,
          Files.mismatch(folder.resolve(unbroken).resolve(name), folder.resolve(out).resolve(name)),
          out + "/" + name);
    }
    assertTrue(
        Files.readString(folder.resolve(out).resolve(RESULTS.get(3))).strip().endsWith("</html>"));
    assertTrue(StoredResult.isIn(folder.resolve(out)));
  }

  @Test
  void nothingIsDamaged() throws IOException, InterruptedException {
    video = LongVideos.sample(2000, folder);
    long started = System.nanoTime();
    Product.run(pose("unbroken", "--threads", 3)).succeeded();
    long whole = (System.nanoTime() - started) / 1_000_000;
    Product.run(pose("killed", "--threads", 1, "--flip-head")).succeeded();
    Path earlier = Files.copy(folder.resolve("killed/poses.wcon"), folder.resolve("earlier.wcon"));
    Random random = new Random(1);
    int finished = 0;
    for (int kills = 0; kills < KILLS; ) {
      Process run =
          pose("killed", "--overwrite")
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      if (run.waitFor(random.nextLong(whole * 2 / 3), TimeUnit.MILLISECONDS)) {
        assertEquals(0, run.exitValue());
        finished++;
      } else {
        run.destroyForcibly().waitFor();
        kills++;
      }
      if (finished > 0 || Files.mismatch(earlier, folder.resolve("killed/poses.wcon")) >= 0) {
        assertAs("unbroken", "killed");
      }
      assertTrue(StoredResult.isIn(folder.resolve("killed")));
    }
    Product.run(pose("killed", "--overwrite")).succeeded();
    assertAs("unbroken", "killed");
    assertEquals(
        List.of(),
        List.of(folder.resolve("killed").toFile().list((parent, name) -> name.startsWith("."))));
    Figures.show("kills", KILLS);
    Figures.show("runs that finished between them, each as the unbroken one", finished + 1);
    fillTheDisk();
    meet();
  }

  /**
   * A disk with room for one result and a little more is too small to replace it, until it grows.
   */
  private void fillTheDisk() throws IOException {
    String script =
        """
        mkdir small full
        mount -t tmpfs -o size=$(($(du -sk unbroken | cut -f 1) + 1500))k none small
        cp unbroken/* small
        if "$@" --overwrite; then exit 9; fi
        diff -r -x .parts unbroken small
        mount -o remount,size=100m small
        "$@" --overwrite
        cp small/* full
        """;
    ProcessBuilder command = pose("small");
    command.command(
        Stream.concat(
                Stream.of("unshare", "--mount", "sh", "-ec", script, "sh"),
                command.command().stream())
            .toList());
    Product.run(command).succeeded().said("No space left", "parts are done already");
    assertAs("unbroken", "full");
    Figures.show("full disks survived", 1);
  }

  private void meet() throws IOException {
    List<Process> runs = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      runs.add(
          pose("both")
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start());
    }
    assertEquals(
        List.of(0, 2), runs.stream().map(run -> run.onExit().join().exitValue()).sorted().toList());
    assertAs("unbroken", "both");
    Figures.show("of two runs at one folder, those that wrote", 1);
  }
}
