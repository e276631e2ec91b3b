package org.wormbench.io.results;

import io.jhdf.api.Group;
import io.jhdf.api.WritableGroup;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.postprocess.Estimate;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.io.Hdf5;

/**
 * One group of WormPose's {@code results.h5} or {@code processed_results.h5}: {@code theta}, {@code
 * skeletons}, {@code scores} and {@code modes}, with a row a timestamp and NaN for what is missing.
 *
 * @param angles the length of a row of {@code theta}
 * @param points the number of points in a skeleton
 */
public record SeriesGroup(PoseSeries series, Layout layout, int angles, int points) {
  /** Which datasets a group has, and which have an axis for the estimates of a row. */
  public enum Layout {
    /** A tracker's labels, which have no scores. */
    LABELS,
    /** One estimate a row. */
    SINGLE,
    /** One estimate a row, but with an axis of length 1 in the skeletons and the scores. */
    RESCORED,
    /** An estimate from each end. */
    PAIRED
  }

  /** Adds this group to a file. */
  public void write(WritableGroup file, String name) {
    WritableGroup group = file.putGroup(name);
    int width = layout == Layout.PAIRED ? 2 : 1;
    int rows = series.rows().size();
    int modeCount =
        series.rows().stream()
            .flatMap(List::stream)
            .mapToInt(estimate -> estimate.modes().length)
            .max()
            .orElse(0);
    float[][][] theta = new float[rows][width][];
    double[][][][] skeletons = new double[rows][width][][];
    double[][] scores = new double[rows][width];

    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < width; k++) {
        Optional<Estimate> estimate = series.rows().get(row).stream().skip(k).findFirst();
        theta[row][k] = floats(estimate.map(Estimate::angles), angles);
        skeletons[row][k] = Hdf5.points(estimate.flatMap(Estimate::line), points);
        scores[row][k] = estimate.map(Estimate::score).orElse(Double.NaN);
      }
    }
    boolean hasAxis = layout == Layout.PAIRED || layout == Layout.RESCORED;
    group.putDataset(
        "theta", width == 2 ? theta : Stream.of(theta).map(row -> row[0]).toArray(float[][]::new));
    group.putDataset(
        "skeletons",
        hasAxis ? skeletons : Stream.of(skeletons).map(row -> row[0]).toArray(double[][][]::new));
    if (layout != Layout.LABELS) {
      group.putDataset(
          "scores", hasAxis ? scores : Stream.of(scores).mapToDouble(row -> row[0]).toArray());
    }
    if (modeCount > 0) {
      group.putDataset(
          "modes",
          series.rows().stream()
              .map(row -> floats(row.stream().findFirst().map(Estimate::modes), modeCount))
              .toArray(float[][]::new));
    }
  }

  private static float[] floats(Optional<double[]> values, int count) {
    float[] row = new float[count];
    for (int i = 0; i < count; i++) {
      row[i] = values.isPresent() ? (float) values.get()[i] : Float.NaN;
    }
    return row;
  }

  /** Reads a group of any layout, whether Wormbench or WormPose wrote it. */
  public static SeriesGroup read(Path path, String name, double framesPerSecond) {
    return Hdf5.read(
        path,
        "Run 'wormbench predict' first.",
        file -> {
          if (!(file.getChild(name) instanceof Group group)) {
            throw new InputException(
                path
                    + " has no group '"
                    + name
                    + "', only "
                    + String.join(", ", file.getChildren().keySet())
                    + ".",
                "Check the name. There is no 'resolved' if no frame passed the score threshold; then train for longer.");
          }
          return read(group, framesPerSecond);
        });
  }

  private static SeriesGroup read(Group group, double framesPerSecond) {
    int[] thetaShape = Hdf5.dataset(group, "theta").getDimensions();
    int[] shape = Hdf5.dataset(group, "skeletons").getDimensions();
    Layout layout =
        group.getChild("scores") == null
            ? Layout.LABELS
            : thetaShape.length == 3
                ? Layout.PAIRED
                : shape.length == 4 ? Layout.RESCORED : Layout.SINGLE;
    int angles = thetaShape[thetaShape.length - 1];
    int points = shape[shape.length - 2];
    int width = layout == Layout.PAIRED ? 2 : 1;
    Object theta = Hdf5.dataset(group, "theta").getDataFlat();
    Object skeletons = Hdf5.dataset(group, "skeletons").getDataFlat();
    Object scores = layout == Layout.LABELS ? null : Hdf5.dataset(group, "scores").getDataFlat();
    IntFunction<Estimate> estimate =
        at ->
            new Estimate(
                IntStream.range(0, angles)
                    .mapToDouble(i -> Array.getDouble(theta, at * angles + i))
                    .toArray(),
                Centerline.ifComplete(
                    points,
                    i -> Array.getDouble(skeletons, 2 * (at * points + i)),
                    i -> Array.getDouble(skeletons, 2 * (at * points + i) + 1)),
                scores == null ? Double.NaN : Array.getDouble(scores, at),
                new double[0]);
    List<List<Estimate>> rows =
        IntStream.range(0, shape[0])
            .mapToObj(
                row ->
                    IntStream.range(row * width, (row + 1) * width)
                        .mapToObj(estimate)
                        .filter(found -> Arrays.stream(found.angles()).allMatch(Double::isFinite))
                        .toList())
            .toList();
    return new SeriesGroup(new PoseSeries(framesPerSecond, rows), layout, angles, points);
  }
}
