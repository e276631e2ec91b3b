package org.wormbench.tests.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.runtime.text.Decimals;

/**
 * A simulated strain, which crawls forward and backs up now and then. Each worm differs a little
 * from its strain.
 *
 * @param hertz the frequency of its body wave
 * @param radians the amplitude of its tangent angles
 * @param waves how many lie along its body
 */
public record SimulatedStrain(String strain, double hertz, double radians, double waves) {
  /** A wild type. */
  public static final SimulatedStrain WILD = new SimulatedStrain("wild", 0.45, 0.6, 1.5);

  /** One that is slower and bends more deeply. */
  public static final SimulatedStrain LOOPY = new SimulatedStrain("loopy", 0.25, 0.9, 1.5);

  /** One that is quicker, with a shorter wave. */
  public static final SimulatedStrain HASTY = new SimulatedStrain("hasty", 0.8, 0.6, 1.9);

  /** A worm's 48 tangent angles in each frame, with a tracker's noise. */
  public List<double[]> angles(double seconds, double rate, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double pace = hertz * random.nextDouble(0.9, 1.1);
    double depth = radians * random.nextDouble(0.93, 1.07);
    double cycle = random.nextDouble(12, 18);
    double phase = random.nextDouble();
    List<double[]> frames = new ArrayList<>();
    for (int frame = 0; frame < seconds * rate; frame++) {
      phase += (frame / rate % cycle < cycle - 3 ? pace : -pace) / rate;
      double now = phase;
      frames.add(
          IntStream.range(0, 48)
              .mapToDouble(
                  i ->
                      depth * Math.sin(2 * Math.PI * (waves * i / 48 - now))
                          + 0.02 * random.nextGaussian())
              .toArray());
    }
    return frames;
  }

  /** Its centerlines about the origin, in body lengths. */
  public List<Centerline> lines(double seconds, double rate, long seed) {
    return angles(seconds, rate, seed).stream()
        .map(
            angles ->
                Centerline.ofAngles(
                    MathArrays.ebeAdd(
                        angles, DoubleStream.generate(() -> seed).limit(48).toArray()),
                    1))
        .map(line -> line.transformed(1, -line.centreX(), -line.centreY()))
        .toList();
  }

  /** Writes rows of numbers under a header of numbered names. */
  public static Path table(List<double[]> rows, String prefix, Path file) throws IOException {
    return Files.write(
        file,
        Stream.concat(
                Stream.of(IntStream.rangeClosed(1, rows.get(0).length).mapToObj(i -> prefix + i)),
                rows.stream()
                    .map(row -> DoubleStream.of(row).mapToObj(value -> Decimals.format(value, 4))))
            .map(cells -> cells.collect(Collectors.joining(",")))
            .toList());
  }

  /**
   * Writes tables of angles for some worms of each strain, and their index table. Each worm has a
   * day of its own.
   */
  public static Path index(
      List<SimulatedStrain> strains, int worms, double seconds, long seed, Path folder)
      throws IOException {
    Files.createDirectories(folder);
    List<String> rows = new ArrayList<>(List.of("file,strain,fps,date"));
    for (SimulatedStrain gait : strains) {
      for (int worm = 1; worm <= worms; worm++) {
        String name = gait.strain() + worm + ".csv";
        int rate = 8 + 2 * (worm % 2);
        table(gait.angles(seconds, rate, seed + rows.size()), "angle_", folder.resolve(name));
        rows.add(name + "," + gait.strain() + "," + rate + "," + LocalDate.of(2024, 3, worm));
      }
    }
    return Files.write(folder.resolve("index.csv"), rows);
  }
}
