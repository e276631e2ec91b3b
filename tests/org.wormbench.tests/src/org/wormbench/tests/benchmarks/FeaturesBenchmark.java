package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.features.summary.FeatureSet;
import org.wormbench.io.tracks.AssumedUnits;
import org.wormbench.io.tracks.Outline;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.io.tracks.WconExtras;
import org.wormbench.io.tracks.poses.PosesFile;
import org.wormbench.io.tracks.wcon.WconPerimeter;
import org.wormbench.runtime.text.Decimals;
import org.wormbench.signal.geometry.Curves;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.SimulatedBehavior;
import org.wormbench.tests.support.TrackerFile;

/** One simulated worm at 30 frames a second, with a tracker's noise, as a whole process. */
class FeaturesBenchmark {
  private static final double RATE = 30;
  private static final int FRAMES = 1_000_000;

  @RegisterExtension final Targets targets = new Targets();
  @TempDir Path folder;

  /**
   * The file has perimeters, as one that was converted from WCON does, so that widths and areas are
   * computed too.
   */
  private Path million() throws IOException {
    List<Centerline> lines = new ArrayList<>();
    new SimulatedBehavior(1.05 * FRAMES / RATE, RATE, 0.5, 1, lines::add);
    List<TrackSample> samples = TrackerFile.noisy(lines, RATE, 1);
    lines.clear();
    double[] widths =
        IntStream.range(0, Centerline.POINTS)
            .mapToDouble(i -> 8 * Math.sin(Math.PI * i / (Centerline.POINTS - 1)))
            .toArray();
    List<TrackSample> outlined =
        new AbstractList<>() {
          @Override
          public TrackSample get(int index) {
            return withPerimeter(samples.get(index), widths);
          }

          @Override
          public int size() {
            return FRAMES;
          }
        };
    return new TrackerFile(RATE, TrackerFile.SCALE, List.of(outlined))
        .write(folder.resolve("million.h5"));
  }

  private static TrackSample withPerimeter(TrackSample sample, double[] widths) {
    Outline outline = Outline.about(sample, widths);
    double[] round = MathArrays.concatenate(outline.one(), Curves.reversed(outline.other(), 2));
    IntFunction<String> axis =
        which ->
            IntStream.range(0, round.length / 2)
                .mapToObj(i -> Decimals.format(round[2 * i + which] / 100, 4))
                .collect(Collectors.joining(",", "[", "]"));
    return new TrackSample(
        sample.seconds(),
        sample.x(),
        sample.y(),
        sample.orientation(),
        sample.details(),
        new WconExtras(new TreeMap<>(Map.of("px", axis.apply(0), "py", axis.apply(1))), ""));
  }

  @Test
  void aMillionFrames() throws IOException {
    Path file = million();
    long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    try (Tracks tracks = PosesFile.open(file, AssumedUnits.NOTHING)) {
      tracks.forEach("1", sample -> WconPerimeter.of(sample, tracks.header()).orElseThrow());
    }
    double reading = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e9;
    TimedRun timed = TimedRun.of(folder, "features", file, "--set", "tierpsy_256", "--out", "out");
    CSVRecord row = Rows.of(folder.resolve("out/features.csv")).all().get(0);
    targets.atLeast(
        "features with a value",
        FeatureSet.TIERPSY_256.features().stream()
            .filter(feature -> !row.get(feature.name()).isEmpty())
            .count(),
        256);
    Figures.show("processor seconds to read the file", reading);
    targets.atMost(
        "processor seconds beyond that, start included", timed.processorSeconds() - reading, 60);
    targets.atMost("peak MB", timed.peakMegabytes(), 1000);
  }
}
