package org.wormbench.tests.support;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;

/**
 * The ribbon error, which needs no labels: one less the correlation between a frame and the worm's
 * median appearance drawn along its centerline. It uses none of the pose method's drawing.
 */
public final class RibbonError {
  private static final double LENGTH_PX = 90;
  private static final double MARGIN_PX = 18;

  /** The appearance is measured at this many half pixels from the centerline. */
  private static final int RADII = 18;

  private static final int SUBSTEPS = 4;
  private static final int SUBSAMPLES = 4;

  /** The surroundings of a line at the scored size, less their median. */
  private record Window(Plane image, Centerline line) {}

  private RibbonError() {}

  /** The error in each frame that has a line. */
  public static double[] errors(List<Frame> frames, Lines lines) {
    double scale = LENGTH_PX / lines.medianLength();
    List<Window> windows =
        lines
            .resolved()
            .parallel()
            .mapToObj(i -> window(frames.get(i), lines.lines().get(i), scale))
            .toList();
    Plane appearance =
        appearance(
            IntStream.iterate(0, i -> i < windows.size(), i -> i + 1 + windows.size() / 200)
                .mapToObj(windows::get)
                .toList());
    return windows.parallelStream().mapToDouble(window -> error(window, appearance)).toArray();
  }

  private static Window window(Frame frame, Centerline line, double scale) {
    Box box = line.bounds().grown((int) (MARGIN_PX / scale)).clipped(frame.width(), frame.height());
    Plane image = new Plane((int) (box.width() * scale), (int) (box.height() * scale));
    double[] levels = new double[image.values().length];
    for (int i = 0; i < levels.length; i++) {
      for (int part = 0; part < SUBSAMPLES * SUBSAMPLES; part++) {
        double x = i % image.width() + (part % SUBSAMPLES + 0.5) / SUBSAMPLES;
        double y = i / image.width() + (part / SUBSAMPLES + 0.5) / SUBSAMPLES;
        levels[i] += frame.level(box.x() + (int) (x / scale), box.y() + (int) (y / scale));
      }
    }
    double median = Quantiles.median(levels);
    for (int i = 0; i < levels.length; i++) {
      image.values()[i] = (float) (levels[i] - median);
    }
    return new Window(
        image,
        line.transformed(scale, (0.5 - box.x()) * scale - 0.5, (0.5 - box.y()) * scale - 0.5));
  }

  /** A row for each point and a column for each radius, falling to 0 at the last. */
  private static Plane appearance(List<Window> windows) {
    Plane appearance = new Plane(RADII, Centerline.POINTS);
    for (int point = 0; point < Centerline.POINTS; point++) {
      int at = point;
      double[] row =
          IntStream.range(0, RADII)
              .mapToDouble(
                  radius ->
                      Quantiles.median(
                          windows.stream()
                              .mapToDouble(window -> beside(window, at, radius / 2.0))
                              .toArray()))
              .toArray();
      for (int radius = 0; radius < RADII; radius++) {
        appearance.values()[point * RADII + radius] = (float) (row[radius] - row[RADII - 1]);
      }
    }
    return appearance;
  }

  private static double beside(Window window, int point, double distance) {
    Centerline line = window.line();
    int from = Math.max(0, point - 1);
    int to = Math.min(line.size() - 1, point + 1);
    double angle = Math.atan2(line.y(to) - line.y(from), line.x(to) - line.x(from));
    return IntStream.of(1, -1)
            .mapToDouble(
                side -> {
                  double x = line.x(point) - side * distance * Math.sin(angle);
                  double y = line.y(point) + side * distance * Math.cos(angle);
                  return window.image().contains(x, y) ? window.image().sample(x, y) : 0;
                })
            .sum()
        / 2;
  }

  private static double error(Window window, Plane appearance) {
    Plane image = window.image();
    Centerline dense = window.line().resampled(SUBSTEPS * (Centerline.POINTS - 1) + 1);
    double[] nearest = new double[image.values().length];
    double[] drawn = new double[nearest.length];
    Arrays.fill(nearest, RADII / 2.0);
    for (int point = 0; point < dense.size(); point++) {
      Box around =
          new Box((int) dense.x(point), (int) dense.y(point), 1, 1)
              .grown(RADII / 2)
              .clipped(image.width(), image.height());
      for (int y = around.y(); y < around.y() + around.height(); y++) {
        for (int x = around.x(); x < around.x() + around.width(); x++) {
          double distance = dense.distance(point, x, y);
          if (distance < nearest[y * image.width() + x]) {
            nearest[y * image.width() + x] = distance;
            drawn[y * image.width() + x] =
                appearance.sample(2 * distance, point / (double) SUBSTEPS);
          }
        }
      }
    }
    Arrays.setAll(nearest, i -> image.values()[i]);
    return 1 - new PearsonsCorrelation().correlation(drawn, nearest);
  }
}
