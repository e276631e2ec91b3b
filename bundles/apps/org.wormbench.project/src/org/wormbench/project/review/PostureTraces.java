package org.wormbench.project.review;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.recording.VentralSide;
import org.wormbench.api.result.Pose;
import org.wormbench.behavior.posture.EigenwormBasis;
import org.wormbench.behavior.posture.Eigenworms;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.report.CsvTable;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Palette;
import org.wormbench.signal.Sorted;

/**
 * A time span of a worm's poses, downsampled to one column for each pixel of a plot.
 *
 * @param bends for each column, the curvature along the body from the head, as a share of the full
 *     colour; null without a centerline
 * @param modes for each of the first built-in eigenworms, its amplitude in each column
 * @param errors the highest image error among each column's frames
 */
public record PostureTraces(
    double fromSeconds, double toSeconds, double[][] bends, double[][] modes, double[] errors) {
  /** The number of modes. */
  public static final int MODES = 3;

  /** The number of bends along the body. */
  public static final int BENDS = WormPosture.ANGLES - 1;

  /** Each mode's colour. */
  public static final List<Integer> COLOURS =
      List.of(Palette.SKY, Palette.GREEN, Palette.VERMILION);

  private static final int FIGURE_COLUMNS = 400;
  private static final int FIGURE_ROWS = 16;

  /**
   * Samples some poses. A column that no frame falls in has the nearest, unless that is in a gap.
   */
  public static PostureTraces of(
      EditedPoses poses, double fromSeconds, double toSeconds, int columns) {
    EigenwormBasis basis = Eigenworms.builtIn();
    double[] seconds = poses.seconds();
    double step = (toSeconds - fromSeconds) / columns;
    double interval = (seconds[poses.size() - 1] - seconds[0]) / Math.max(1, poses.size() - 1);
    PostureTraces strips =
        new PostureTraces(
            fromSeconds,
            toSeconds,
            new double[columns][],
            new double[MODES][columns],
            new double[columns]);
    for (int column = 0; column < columns; column++) {
      double time = strips.seconds(column);
      int row = Sorted.nearest(seconds, time);
      boolean seen = Math.abs(seconds[row] - time) <= Math.max(step, interval);
      Optional<WormPosture> posture =
          poses
              .line(row)
              .filter(line -> seen)
              .map(line -> WormPosture.of(line, VentralSide.UNKNOWN, Optional.empty()));
      strips.bends[column] = posture.map(PostureTraces::scaledCurvatures).orElse(null);
      for (int mode = 0; mode < MODES; mode++) {
        strips.modes[mode][column] =
            posture.isPresent() ? basis.mode(posture.get(), mode) : Double.NaN;
      }
      strips.errors[column] =
          !seen
              ? Double.NaN
              : IntStream.rangeClosed(
                      Sorted.nearest(seconds, time - step / 2),
                      Sorted.nearest(seconds, time + step / 2))
                  .mapToDouble(poses::imageError)
                  .filter(Double::isFinite)
                  .max()
                  .orElse(Double.NaN);
    }
    return strips;
  }

  private static double[] scaledCurvatures(WormPosture found) {
    return IntStream.range(1, WormPosture.ANGLES)
        .mapToDouble(
            i ->
                (found.angle(i) - found.angle(i - 1)) * WormPosture.ANGLES / Palette.FULL_CURVATURE)
        .toArray();
  }

  /** The time at the middle of a column. */
  public double seconds(int column) {
    return fromSeconds + (column + 0.5) * (toSeconds - fromSeconds) / errors.length;
  }

  /** The same time span as a figure. */
  public static Figure figure(EditedPoses poses, double fromSeconds, double toSeconds) {
    PostureTraces strips = of(poses, fromSeconds, toSeconds, FIGURE_COLUMNS);
    double[] times = IntStream.range(0, FIGURE_COLUMNS).mapToDouble(strips::seconds).toArray();
    double step = times[1] - times[0];
    Chart kymograph = new Chart("", "", "Curvature").body(FIGURE_ROWS);
    for (int i = 0; i < FIGURE_COLUMNS * FIGURE_ROWS; i++) {
      double[] bends = strips.bends[i / FIGURE_ROWS];
      int row = i % FIGURE_ROWS;
      kymograph.box(
          times[i / FIGURE_ROWS] - step / 2,
          row - 0.5,
          times[i / FIGURE_ROWS] + step,
          row + 1,
          bends == null
              ? Palette.GREY
              : Palette.bend(bends[(2 * row + 1) * bends.length / (2 * FIGURE_ROWS)]));
    }
    Chart modes = new Chart("", "", "Eigenworm amplitude");
    IntStream.range(0, MODES)
        .forEach(
            mode ->
                modes
                    .line(times, strips.modes[mode], COLOURS.get(mode), 1.5)
                    .key("a" + (mode + 1), COLOURS.get(mode)));
    Chart errors =
        new Chart("", "Time (s)", "Image error")
            .fromZero()
            .line(times, strips.errors, Palette.BLUE, 1.5);
    List<Chart> charts =
        Stream.of(kymograph, modes, errors)
            .map(chart -> chart.across(fromSeconds, toSeconds).aligned())
            .toList();
    return new Figure("poses", "", "", charts, 1, 200);
  }

  /** The same time span as a table, with every frame. */
  public static CsvTable<?> sheet(EditedPoses poses, double fromSeconds, double toSeconds) {
    EigenwormBasis basis = Eigenworms.builtIn();
    CsvTable<Pose> sheet =
        new CsvTable<>("poses.csv", "", () -> posesBetween(poses, fromSeconds, toSeconds))
            .number("frame", 0, "", Pose::frame)
            .number("time_s", 6, "", Pose::timeSeconds)
            .text("status", "", pose -> pose.status().label())
            .number("image_error", 4, "", Pose::imageError);
    IntStream.range(0, EigenwormBasis.MODES)
        .forEach(
            mode ->
                sheet.number(
                    "a" + (mode + 1),
                    3,
                    "",
                    pose ->
                        pose.centerline()
                            .map(
                                line ->
                                    basis.mode(
                                        WormPosture.of(line, VentralSide.UNKNOWN, Optional.empty()),
                                        mode))
                            .orElse(Double.NaN)));
    return sheet;
  }

  private static Stream<Pose> posesBetween(
      EditedPoses poses, double fromSeconds, double toSeconds) {
    return IntStream.range(0, poses.size())
        .filter(row -> poses.seconds()[row] >= fromSeconds && poses.seconds()[row] <= toSeconds)
        .mapToObj(poses::pose);
  }
}
