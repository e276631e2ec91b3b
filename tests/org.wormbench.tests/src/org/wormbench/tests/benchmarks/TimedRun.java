package org.wormbench.tests.benchmarks;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.imaging.Quantiles;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.Run;

/** A run of the built product, with what GNU time measured of it. */
record TimedRun(Run run, double seconds, double peakMegabytes, double processorSeconds) {
  static TimedRun of(Path folder, Object... arguments) throws IOException {
    return of(Product.in(folder, arguments), folder);
  }

  static TimedRun withHeap(String size, Path folder, Object... arguments) throws IOException {
    ProcessBuilder command = Product.in(folder, arguments);
    command.environment().put("WORMBENCH_JAVA_OPTS", "-Xmx" + size);
    return of(command, folder);
  }

  private static TimedRun of(ProcessBuilder command, Path folder) throws IOException {
    Path measured = Files.createTempFile(folder, "time", ".txt");
    command.command(
        Stream.concat(
                Stream.of("/usr/bin/time", "-f", "%e %M %U %S", "-o", measured.toString()),
                command.command().stream())
            .toList());
    Run run = Product.run(command).succeeded();
    String[] fields = Files.readString(measured).strip().split(" ");
    return new TimedRun(
        run,
        Double.parseDouble(fields[0]),
        Double.parseDouble(fields[1]) / 1024,
        Double.parseDouble(fields[2]) + Double.parseDouble(fields[3]));
  }

  /**
   * The median of some measure over that of the release, in runs that take turns, after one to warm
   * up.
   */
  static double overRelease(
      int runs, ToDoubleFunction<TimedRun> measure, Path folder, Object... arguments)
      throws IOException {
    List<TimedRun> own = new ArrayList<>();
    List<TimedRun> released = new ArrayList<>();
    for (int i = 0; i <= runs; i++) {
      released.add(ofRelease(folder, arguments));
      own.add(of(folder, arguments));
    }
    double median = Quantiles.median(own.subList(1, own.size()), measure);
    Figures.show(
        Stream.of(arguments)
                .limit(2)
                .map(word -> Path.of(word.toString()).getFileName().toString())
                .collect(Collectors.joining(" "))
            + ", seconds",
        median);
    return median / Quantiles.median(released.subList(1, released.size()), measure);
  }

  /** A run of the release that WORMBENCH_RELEASE names by its command. */
  static TimedRun ofRelease(Path folder, Object... arguments) throws IOException {
    String release = System.getenv("WORMBENCH_RELEASE");
    assumeTrue(
        release != null,
        "Set WORMBENCH_RELEASE to the command of a built release, to compare with it.");
    ProcessBuilder command = Product.in(folder, arguments);
    return of(
        command.command(
            Stream.concat(Stream.of(release), command.command().stream().skip(1)).toList()),
        folder);
  }
}
