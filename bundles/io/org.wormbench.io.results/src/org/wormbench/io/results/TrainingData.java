package org.wormbench.io.results;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.Template;
import org.wormbench.io.Hdf5;

/**
 * The output of {@code datagen}, which {@code train} reads. Synthetic images are drawn during
 * training, so none is stored.
 *
 * @param frames real labelled frames, to lend their looks and to choose the best model by
 * @param postures a lab's own, for the shape generator
 */
public record TrainingData(
    List<Template> frames,
    List<Centerline> postures,
    String shapeGenerator,
    String synthesizer,
    int seed) {
  private static final int FORMAT_VERSION = 1;

  /** Writes the file. */
  public void write(Path path) throws IOException {
    int points = frames.get(0).line().size();
    Hdf5.write(
        path,
        file -> {
          file.putAttribute("format_version", FORMAT_VERSION);
          file.putAttribute("shape_generator", shapeGenerator);
          file.putAttribute("synthesizer", synthesizer);
          file.putAttribute("seed", seed);
          Hdf5.putImages(file, "images", frames.stream().map(Template::image).toList());
          file.putDataset("skeletons", table(frames.stream().map(Template::line), points));
          file.putDataset("backgrounds", frames.stream().mapToInt(Template::background).toArray());
          file.putDataset(
              "widths",
              frames.stream()
                  .map(
                      frame ->
                          new double[] {frame.headWidth(), frame.midbodyWidth(), frame.tailWidth()})
                  .toArray(double[][]::new));
          if (!postures.isEmpty()) {
            file.putDataset("postures", table(postures.stream(), Centerline.POINTS));
          }
        });
  }

  private static double[][][] table(Stream<Centerline> lines, int points) {
    return lines
        .map(line -> Hdf5.points(Optional.of(line.smoothlyResampled(points)), points))
        .toArray(double[][][]::new);
  }

  /** Reads the file. */
  public static TrainingData read(Path path) {
    return Hdf5.read(
        path,
        "Run 'wormbench datagen' first; WormPose's own training data cannot be read.",
        file -> read(file, path));
  }

  private static TrainingData read(HdfFile file, Path path) {
    if ((Integer) attribute(file, "format_version") > FORMAT_VERSION) {
      throw new InputException(
          path + " was made by a newer Wormbench.",
          "Update Wormbench, or run 'wormbench datagen' again.");
    }
    List<Centerline> lines = lines(file, "skeletons");
    int[] backgrounds = (int[]) Hdf5.dataset(file, "backgrounds").getData();
    double[][] widths = (double[][]) Hdf5.dataset(file, "widths").getData();
    Dataset images = Hdf5.dataset(file, "images");
    return new TrainingData(
        IntStream.range(0, backgrounds.length)
            .mapToObj(
                i ->
                    new Template(
                        Hdf5.image(images, i),
                        backgrounds[i],
                        lines.get(i),
                        widths[i][0],
                        widths[i][1],
                        widths[i][2]))
            .toList(),
        file.getChild("postures") == null ? List.of() : lines(file, "postures"),
        (String) attribute(file, "shape_generator"),
        (String) attribute(file, "synthesizer"),
        (Integer) attribute(file, "seed"));
  }

  private static Object attribute(HdfFile file, String name) {
    return Optional.ofNullable(file.getAttribute(name))
        .orElseThrow(() -> new IllegalArgumentException("No " + name))
        .getData();
  }

  private static List<Centerline> lines(HdfFile file, String name) {
    return Stream.of((Object[]) Hdf5.dataset(file, name).getData())
        .map(Hdf5::line)
        .flatMap(Optional::stream)
        .toList();
  }
}
