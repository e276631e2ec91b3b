package org.wormbench.tests.benchmarks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.runtime.text.Words;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.SimulatedBehavior;
import org.wormbench.tests.support.TrackerFile;

/** One simulated worm at 30 frames a second, with a tracker's noise, as a whole process. */
class BehaviorSpeedBenchmark {
  private static final double RATE = 30;

  @TempDir Path folder;

  private double seconds(String name, Object... inputs) throws IOException {
    TimedRun timed =
        TimedRun.of(
            folder,
            Stream.concat(Stream.of("behavior", "--overwrite", "--out", "out"), Stream.of(inputs))
                .toArray());
    Figures.show(name + ", seconds", timed.seconds());
    Figures.show(name + ", peak MB", timed.peakMegabytes());
    if (name.startsWith("1,000,000")) {
      assertTrue(timed.seconds() < 20 && timed.peakMegabytes() < 1000, name);
    }
    return timed.seconds();
  }

  @Test
  void aMillionFramesAndATenthAndTenTimesAsMany() throws IOException {
    List<Centerline> lines = new ArrayList<>();
    new SimulatedBehavior(1_050_000 / RATE, RATE, 0.5, 1, lines::add);
    List<TrackSample> samples = TrackerFile.noisy(lines, RATE, 1).subList(0, 1_000_000);
    Path million =
        new TrackerFile(RATE, TrackerFile.SCALE, List.of(samples))
            .write(folder.resolve("million.h5"));
    seconds(
        "100,000 postures",
        new TrackerFile(RATE, TrackerFile.SCALE, List.of(samples.subList(0, 100_000)))
            .write(folder.resolve("tenth.h5")));
    double once = seconds("1,000,000 postures", million);
    seconds(
        "1,000,000 centroids",
        Files.write(
            folder.resolve("centroids.csv"),
            Stream.concat(
                    Stream.of("time_s,x_px,y_px"),
                    samples.stream()
                        .map(
                            sample ->
                                Words.format(
                                    "%.4f,%.2f,%.2f",
                                    sample.seconds(),
                                    StatUtils.mean(sample.x()),
                                    StatUtils.mean(sample.y()))))
                .toList()));
    List<Path> ten = new ArrayList<>();
    while (ten.size() < 10) {
      ten.add(Files.createLink(folder.resolve(ten.size() + ".h5"), million));
    }
    Figures.atMost(
        "ten times the frames, times the time",
        seconds("10,000,000 postures", ten.toArray()) / once,
        12);
  }
}
