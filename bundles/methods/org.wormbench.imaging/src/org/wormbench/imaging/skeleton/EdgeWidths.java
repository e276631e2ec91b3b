package org.wormbench.imaging.skeleton;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Quantiles;

/**
 * Measures a body's width in a frame, from edge to edge at half of its contrast. Blur moves such an
 * edge neither in nor out, whereas the edge of a mask lies wherever its threshold puts it.
 */
public final class EdgeWidths {
  /**
   * Each side is sampled at so many places, out to its typical half-width times this, plus so many
   * pixels.
   */
  private static final int SAMPLES = 24;

  private static final double REACH = 1.25;
  private static final double MARGIN_PX = 2;

  /**
   * The background beside a point may differ from the frame's by this share of the body's contrast.
   * More is another body, or another part of this one.
   */
  private static final double CLEAR = 0.3;

  /** A point whose contrast is under this share of the body's has no edge. */
  private static final double FAINT = 0.1;

  /** A frame needs edges at this share of its points. */
  private static final double LEAST_MEASURED = 0.5;

  private EdgeWidths() {}

  /**
   * The width at each point of a line; nothing if too few edges are seen. A side that is hidden is
   * taken to be like the other, and a point with both hidden gets its typical width, scaled as the
   * measured ones are.
   *
   * @param typical the widths of the worm's mask, which bound the search
   */
  public static Optional<double[]> of(Frame frame, Centerline line, List<Double> typical) {
    double[][] profiles = new double[2 * line.size()][];
    Arrays.setAll(
        profiles,
        i -> profile(frame, line, i / 2, ((i & 1) == 0 ? 1 : -1) * step(typical.get(i / 2))));
    double background =
        Quantiles.median(
            Stream.of(profiles).mapToDouble(profile -> profile[SAMPLES - 1]).toArray());
    double contrast =
        Quantiles.median(Stream.of(profiles).mapToDouble(profile -> profile[SAMPLES / 8]).toArray())
            - background;
    double[] widths = new double[line.size()];
    double measured = 0;
    double expected = 0;
    int count = 0;
    for (int i = 0; i < widths.length; i++) {
      double one = edge(profiles[2 * i], background, contrast);
      double other = edge(profiles[2 * i + 1], background, contrast);
      widths[i] =
          step(typical.get(i))
              * (Double.isNaN(one) ? 2 * other : Double.isNaN(other) ? 2 * one : one + other);
      if (!Double.isNaN(widths[i])) {
        measured += widths[i];
        expected += typical.get(i);
        count++;
      }
    }
    double ratio = measured / expected;
    Arrays.setAll(widths, i -> Double.isNaN(widths[i]) ? ratio * typical.get(i) : widths[i]);
    return count >= LEAST_MEASURED * widths.length && Double.isFinite(ratio)
        ? Optional.of(widths)
        : Optional.empty();
  }

  private static double step(double typicalWidth) {
    return (REACH * typicalWidth / 2 + MARGIN_PX) / (SAMPLES - 1);
  }

  /**
   * The levels outward from a point, at right angles to the line, by bilinear interpolation; NaN
   * outside the frame.
   */
  private static double[] profile(Frame frame, Centerline line, int point, double step) {
    double[] normal = Skeleton.normal(line, point);
    double[] levels = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      double x = line.x(point) + i * step * normal[0];
      double y = line.y(point) + i * step * normal[1];
      int left = (int) x;
      int top = (int) y;
      if (x < 0 || y < 0 || left + 1 >= frame.width() || top + 1 >= frame.height()) {
        levels[i] = Double.NaN;
      } else {
        double upper =
            frame.level(left, top)
                + (x - left) * (frame.level(left + 1, top) - frame.level(left, top));
        double lower =
            frame.level(left, top + 1)
                + (x - left) * (frame.level(left + 1, top + 1) - frame.level(left, top + 1));
        levels[i] = upper + (y - top) * (lower - upper);
      }
    }
    return levels;
  }

  /**
   * The outermost place, in samples, at which a profile is halfway from its own background to its
   * peak.
   */
  private static double edge(double[] levels, double background, double contrast) {
    double outside = levels[SAMPLES - 1];
    double peak = 0;
    for (double level : levels) {
      peak = Math.max(peak, (level - outside) / contrast);
    }
    if (!(Math.abs((outside - background) / contrast) < CLEAR && peak > FAINT)) {
      return Double.NaN;
    }
    int inner = SAMPLES - 2;
    while ((levels[inner] - outside) / contrast < peak / 2) {
      inner--;
    }
    return inner
        + (levels[inner] - outside - contrast * peak / 2) / (levels[inner] - levels[inner + 1]);
  }
}
