package org.wormbench.tests.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.Rows;

/**
 * A batch on a real Slurm of one node, beside the same batch without. It needs what
 * releng/one-node-slurm does.
 */
class ClusterBenchmark {
  private static final List<String> NAMES =
      List.of("a long one.mkv", "it's \"two\" $(touch hacked).avi", "zero.mp4");

  /** It submits its arguments, cancels a task while that runs, and submits them again. */
  private static final String SCRIPT =
      """
        finish() { while [ -n "$(squeue --noheader)" ]; do sleep 1; done; }
        "$@" --slurm
        until [ -n "$(squeue --noheader --states=running --jobs=1_1)" ]; do sleep 1; done
        sleep 5
        scancel 1_1
        finish
        cp 'on slurm/summary.csv' first.csv
        "$@" --slurm
        """;

  @Test
  void endsWithTheLocalResultsAfterACancelledTask(@TempDir Path folder) throws IOException {
    Path videos = Files.createDirectory(folder.resolve("my videos"));
    Files.move(LongVideos.sample(1200, folder), videos.resolve(NAMES.get(0)));
    Files.copy(RealData.get("contacts/clip000.avi"), videos.resolve(NAMES.get(1)));
    Files.writeString(videos.resolve(NAMES.get(2)), "corrupt");
    Files.write(
        videos.resolve("index.csv"),
        List.of(
            "file,command",
            NAMES.get(0) + ",pose",
            CSVFormat.RFC4180.format(NAMES.get(1), "track"),
            NAMES.get(2) + ",pose"));
    Function<String, ProcessBuilder> batch =
        out ->
            Product.in(
                folder,
                "batch",
                videos.resolve("index.csv"),
                "--out",
                out,
                "--part-frames",
                100,
                "--task-parts",
                4);
    Product.run(batch.apply("local")).said("2 done, 1 failed");
    ProcessBuilder cluster = batch.apply("on slurm");
    cluster.command(
        Stream.concat(
                Stream.of(
                    Product.ROOT.resolve("releng/one-node-slurm").toString(),
                    "sh",
                    "-ec",
                    SCRIPT,
                    "sh"),
                cluster.command().stream())
            .toList());
    Product.run(cluster).succeeded().said("Submitted 4 tasks", "Submitted 1 task ");
    assertEquals(
        List.of("unfinished", "done", "failed"),
        Rows.of(folder.resolve("first.csv")).texts("status"));
    assertEquals(
        List.of("done", "done", "failed"),
        Rows.of(folder.resolve("on slurm/summary.csv")).texts("status"));
    for (String name : NAMES.subList(0, 2)) {
      for (String file : List.of("frames.csv", "poses.wcon", "poses.h5")) {
        Path result = Path.of("results", name, file);
        assertEquals(
            -1,
            Files.mismatch(
                folder.resolve("local").resolve(result),
                folder.resolve("on slurm").resolve(result)),
            result.toString());
      }
    }
    assertFalse(Files.exists(folder.resolve("on slurm/slurm/hacked")));
    Figures.show("recordings with the local batch's very bytes", 2);
  }
}
