package org.wormbench.tests.acceptance.behavior;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Calibration;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.SimulatedBehavior;
import org.wormbench.tests.support.TrackerFile;

/** Runs {@code behavior} on what a test makes up. */
abstract class BehaviorFixture {
  @TempDir Path folder;
  private Path out;
  private int runs;

  static List<Centerline> life(double seconds, double rate, double roamingShare, long seed) {
    List<Centerline> lines = new ArrayList<>();
    new SimulatedBehavior(seconds, rate, roamingShare, seed, lines::add);
    return lines.subList(0, (int) (seconds * rate));
  }

  /** Each line's time, x and y, as rows of a table. */
  static List<String> centroids(List<Centerline> lines, double rate) {
    return IntStream.range(0, lines.size())
        .mapToObj(i -> i / rate + "," + lines.get(i).centreX() + "," + lines.get(i).centreY())
        .collect(Collectors.toCollection(ArrayList::new));
  }

  Path table(String name, String header, List<String> rows) throws IOException {
    return Files.write(
        folder.resolve(name), Stream.concat(Stream.of(header), rows.stream()).toList());
  }

  Path table(String name, List<String> rows) throws IOException {
    return table(name, "time_s,x_mm,y_mm", rows);
  }

  Path poses(List<TrackSample> samples, double rate, Calibration scale) throws IOException {
    return new TrackerFile(rate, scale, List.of(samples))
        .write(folder.resolve("poses-" + runs + ".h5"));
  }

  Run behavior(Object... arguments) {
    return run("behavior", arguments);
  }

  private Run run(String command, Object... arguments) {
    out = folder.resolve("out-" + runs++);
    return Run.of(Stream.concat(Stream.of(command, "--out", out), Stream.of(arguments)).toArray());
  }

  /** A file of the latest run. */
  Path file(String name) {
    return out.resolve(name);
  }

  Rows rows(String name) {
    return Rows.of(file(name + ".csv"));
  }

  Path worms(String name, double rate, List<List<TrackSample>> worms) throws IOException {
    return new TrackerFile(rate, TrackerFile.SCALE, worms).write(folder.resolve(name + ".h5"));
  }

  Run features(Object... arguments) {
    return run("features", arguments);
  }

  Run compare(Object... arguments) {
    return run("compare", arguments);
  }

  /** One number of the latest run's first worm. */
  double measure(String name) {
    return rows("summary").numbers(name)[0];
  }

  /** Why a measure of the latest run is empty, for each worm for which it is. */
  List<String> reasons(String measure) {
    return rows("empty").where("measures", "(.* )?" + measure + "( .*)?").texts("reason");
  }
}
