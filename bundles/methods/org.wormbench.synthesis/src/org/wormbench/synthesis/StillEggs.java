package org.wormbench.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Box;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Lays eggs on a plate.
 *
 * @param inside how far a place is inside the wall, in pixels
 */
record StillEggs(
    PlateStyle style, StillCanvas canvas, DoubleBinaryOperator inside, RandomGenerator random) {
  private static final int TRIES = 12;

  /**
   * Eggs are laid in bursts, so most touch an earlier one. Their look is drawn once for the plate.
   */
  void add(Function<RandomGenerator, Supplier<EggAppearance>> looks) {
    double clustered = random.nextDouble(0.2, 0.8);
    double aspect = random.nextDouble(1.45, 1.8);
    Supplier<EggAppearance> next = looks.apply(random);
    List<double[]> laid = new ArrayList<>();
    for (int i = canvas.count(style.eggs(), random); i > 0; i--) {
      double length = style.eggPx() * random.nextDouble(0.9, 1.1);
      boolean beside = !laid.isEmpty() && random.nextDouble() < clustered;
      Stream.generate(() -> eggPlace(laid, beside, length))
          .limit(TRIES)
          .filter(
              egg ->
                  inside.applyAsDouble(egg[0], egg[1]) > length
                      && laid.stream()
                          .allMatch(other -> areApart(egg, other, length, length / aspect)))
          .findFirst()
          .ifPresent(
              egg -> {
                laid.add(egg);
                draw(egg, length / 2, length / aspect / 2, next.get());
              });
    }
  }

  /** Its x, its y and its angle. */
  private double[] eggPlace(List<double[]> laid, boolean beside, double length) {
    double angle = random.nextDouble(2 * Math.PI);
    if (!beside) {
      return new double[] {
        random.nextDouble(canvas.side()), random.nextDouble(canvas.side()), angle
      };
    }
    double[] other = laid.get(laid.size() - 1 - random.nextInt(Math.min(3, laid.size())));
    double apart = length * random.nextDouble(0.6, 1.4);
    return new double[] {
      other[0] + apart * Math.cos(angle),
      other[1] + apart * Math.sin(angle),
      other[2] + 0.7 * random.nextGaussian()
    };
  }

  private static boolean areApart(double[] one, double[] other, double length, double width) {
    double apart = Math.hypot(one[0] - other[0], one[1] - other[1]);
    return apart > length
        || apart
            > DoubleStream.of(one[2], other[2])
                .map(angle -> angle - Math.atan2(one[1] - other[1], one[0] - other[0]))
                .map(angle -> Math.hypot(length * Math.cos(angle), width * Math.sin(angle)) / 2.1)
                .sum();
  }

  private void draw(double[] place, double along, double across, EggAppearance looks) {
    double cos = Math.cos(place[2]);
    double sin = Math.sin(place[2]);
    Bounds bounds =
        Bounds.around(
            place[0],
            place[1],
            2 * Math.hypot(along * cos, across * sin),
            2 * Math.hypot(along * sin, across * cos));
    Box box = bounds.grown(1).pixels().clipped(canvas.side(), canvas.side());
    for (int y = box.y(); y < box.y() + box.height(); y++) {
      for (int x = box.x(); x < box.x() + box.width(); x++) {
        double dx = x + 0.5 - place[0];
        double dy = y + 0.5 - place[1];
        canvas.cover(
            x,
            y,
            looks.contrast((dx * cos + dy * sin) / along, (dy * cos - dx * sin) / across, across));
      }
    }
    canvas.labels().add(ObjectBox.EGG, bounds);
  }
}
