package org.wormbench.commands.pose.report.frames;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.Pose;
import org.wormbench.report.chart.AxisTicks;
import org.wormbench.report.chart.Palette;
import org.wormbench.report.chart.Png;
import org.wormbench.runtime.text.Words;

/**
 * Curvature along the body against time, over a strip that marks coiled and lost frames.
 *
 * @param image a column for each moment, with the head at the top
 */
public record Kymograph(String title, String image, String strip, List<Tick> ticks) {

  private static final int MAX_COLUMNS = 2000;

  /** Single waves cannot be made out over a longer time, so a part is also shown on its own. */
  private static final double LONG_SECONDS = 150;

  private static final double DETAIL_SECONDS = 60;

  private static final int LOST = 0x55595f;
  private static final int COILED = Palette.ORANGE;
  private static final int OPEN = 0xdfe3e8;

  /** A mark on the time axis, at a place in per cent. */
  public record Tick(String place, String label) {}

  /** The whole recording, and for a long one the minute around its tightest posture too. */
  public static List<Kymograph> of(List<Pose> poses, double framesPerSecond) {
    if (poses.get(poses.size() - 1).timeSeconds() < LONG_SECONDS
        || poses.size() < MAX_COLUMNS / 2) {
      return List.of(draw("", poses, framesPerSecond));
    }
    Pose tightest =
        poses.stream()
            .filter(pose -> pose.centerline().isPresent())
            .map(pose -> Map.entry(pose, FrameGallery.tightness(pose)))
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(poses.get(0));
    List<Pose> detail =
        poses.stream()
            .filter(
                pose -> Math.abs(pose.timeSeconds() - tightest.timeSeconds()) <= DETAIL_SECONDS / 2)
            .toList();
    return List.of(
        draw("The whole recording", poses, framesPerSecond),
        draw("Around the tightest posture", detail, framesPerSecond));
  }

  private static Kymograph draw(String title, List<Pose> poses, double framesPerSecond) {
    double start = poses.get(0).timeSeconds();
    double span = poses.get(poses.size() - 1).timeSeconds() - start + 1 / framesPerSecond;
    // Where several frames share a column, a lost one is shown before a coiled or an open one.
    Pose[] shown = new Pose[(int) Math.min(MAX_COLUMNS, Math.round(span * framesPerSecond))];
    int[] marks = new int[shown.length];
    Arrays.fill(marks, -1);
    for (Pose pose : poses) {
      int column =
          Math.min(
              shown.length - 1,
              (int) ((pose.timeSeconds() - start + 0.5 / framesPerSecond) / span * shown.length));
      marks[column] =
          Math.max(marks[column], pose.centerline().isEmpty() ? 2 : pose.coiled() ? 1 : 0);
      shown[column] = shown[column] == null && pose.centerline().isPresent() ? pose : shown[column];
    }
    BufferedImage image =
        new BufferedImage(shown.length, Centerline.POINTS - 2, BufferedImage.TYPE_INT_RGB);
    BufferedImage strip = new BufferedImage(shown.length, 1, BufferedImage.TYPE_INT_RGB);
    for (int x = 0; x < shown.length; x++) {
      strip.setRGB(x, 0, marks[x] == 0 ? OPEN : marks[x] == 1 ? COILED : LOST);
      double[] angles =
          shown[x] == null ? new double[0] : shown[x].centerline().orElseThrow().tangentAngles();
      for (int y = 0; y < image.getHeight(); y++) {
        image.setRGB(
            x,
            y,
            angles.length == 0
                ? LOST
                : Palette.bend(
                    (angles[y + 1] - angles[y]) * angles.length / Palette.FULL_CURVATURE));
      }
    }
    return new Kymograph(title, Png.dataUri(image), Png.dataUri(strip), ticks(start, span));
  }

  private static List<Tick> ticks(double start, double span) {
    return AxisTicks.over(start, span)
        .mapToObj(
            seconds ->
                new Tick(
                    Words.format("%.2f", 100 * (seconds - start) / span), Words.number(seconds)))
        .toList();
  }
}
