package org.wormbench.detection;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.geometry.Bounds;

/** Measures how far a boxed object stands out from the plate about it, in grey levels. */
final class ObjectContrast {
  private static final int STEPS_ACROSS = 6;

  private ObjectContrast() {}

  /** That of a worm along its line, or else that of an oval in its box. */
  static double of(CandidateBox found, Frame frame) {
    return found
        .line()
        .map(line -> along(line, frame))
        .orElseGet(() -> Math.abs(oval(found.mark().bounds(), frame, Polarity.EITHER).apart()));
  }

  /** The median, over a rough line's points, of the range of levels across it. */
  private static double along(Centerline line, Frame frame) {
    double[] angles = line.tangentAngles();
    double step = 0.1 * line.length() / STEPS_ACROSS;
    return Quantiles.median(
        IntStream.range(1, line.size() - 1)
            .mapToDouble(
                i -> {
                  double[] levels =
                      IntStream.rangeClosed(-STEPS_ACROSS, STEPS_ACROSS)
                          .mapToDouble(
                              k ->
                                  frame.level(
                                      within(
                                          line.x(i) - k * step * Math.sin(angles[i]),
                                          frame.width()),
                                      within(
                                          line.y(i) + k * step * Math.cos(angles[i]),
                                          frame.height())))
                          .sorted()
                          .toArray();
                  return levels[levels.length - 2] - levels[1];
                })
            .toArray());
  }

  private static int within(double place, int size) {
    return (int) Math.max(0, Math.min(size - 1, Math.round(place)));
  }

  /**
   * The level of a ring round an oval, and how the oval differs from it.
   *
   * @param mean the difference of its middle
   * @param apart the difference that a quarter of its pixels exceed, which a hollow oval has too
   */
  record Oval(double ground, double mean, double apart) {}

  static Oval oval(Bounds egg, Frame frame, Polarity polarity) {
    Box box = egg.grown(egg.longSide() / 2).pixels().clipped(frame.width(), frame.height());
    DoubleStream.Builder ring = DoubleStream.builder();
    DoubleStream.Builder middle = DoubleStream.builder();
    DoubleStream.Builder whole = DoubleStream.builder();
    for (int y = box.y(); y < box.y() + box.height(); y++) {
      for (int x = box.x(); x < box.x() + box.width(); x++) {
        double across = 2 * (x + 0.5 - egg.centreX()) / egg.width();
        double down = 2 * (y + 0.5 - egg.centreY()) / egg.height();
        double out = Math.sqrt(across * across + down * down);
        if (out < 1) {
          whole.add(frame.level(x, y));
        }
        if (out < 0.7) {
          middle.add(frame.level(x, y));
        } else if (out > 1.3 && out < 2) {
          ring.add(frame.level(x, y));
        }
      }
    }
    double[] around = ring.build().toArray();
    // In a cluster, only a part of the ring is plate.
    double ground =
        Quantiles.of(
            around, polarity == Polarity.DARK ? 0.8 : polarity == Polarity.BRIGHT ? 0.2 : 0.5);
    double[] inside = whole.build().toArray();
    double apart =
        Math.max(
            Quantiles.of(around, 0.8) - Quantiles.of(inside, 0.25),
            Quantiles.of(inside, 0.75) - Quantiles.of(around, 0.2));
    return new Oval(
        ground, middle.build().average().orElse(ground) - ground, Double.isNaN(apart) ? 0 : apart);
  }
}
