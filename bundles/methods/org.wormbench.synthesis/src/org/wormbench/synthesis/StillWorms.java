package org.wormbench.synthesis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.imaging.Plane;

/**
 * Lays worms on a plate.
 *
 * @param inside how far a place is inside the wall, in pixels
 * @param appearances gives each worm's look
 */
record StillWorms(
    PlateStyle style,
    StillCanvas canvas,
    DoubleBinaryOperator inside,
    Supplier<WormAppearance> appearances,
    RandomGenerator random) {
  private static final int TRIES = 12;

  /** No worm is laid on so many others, as nobody could mark such a heap. */
  private static final int HEAP = 3;

  /** Worms gather, and lie across and along one another. */
  void add(ShapeGenerator.Prior postures) {
    double gathered = random.nextDouble(0.55);
    double stiff = random.nextDouble() < 0.4 ? random.nextDouble() : 0.05;
    double young = random.nextDouble() < 0.35 ? random.nextDouble(0.7) : 0;
    List<Centerline> laid = new ArrayList<>();
    for (int i = canvas.count(style.worms(), random); i > 0; i--) {
      double size =
          random.nextDouble() < young ? random.nextDouble(0.25, 0.8) : random.nextDouble(0.8, 1.12);
      double length = Math.max(16, size * style.adultPx());
      // A library of postures is mostly coils, and a plate is not.
      Centerline posture =
          Stream.generate(() -> postures.sample(random))
              .limit(random.nextInt(1, 7))
              .max(
                  Comparator.comparingDouble(
                      line -> line.distance(0, line.x(line.size() - 1), line.y(line.size() - 1))))
              .orElseThrow();
      double[] angles =
          random.nextDouble() < stiff
              ? slackened(posture.tangentAngles())
              : posture.tangentAngles();
      boolean beside = !laid.isEmpty() && random.nextDouble() < gathered;
      Stream.generate(
              () ->
                  placed(
                      angles,
                      length,
                      beside
                          ? Optional.of(laid.get(random.nextInt(laid.size())))
                          : Optional.empty()))
          .limit(TRIES)
          .filter(
              line ->
                  IntStream.range(0, line.size())
                      .allMatch(point -> inside.applyAsDouble(line.x(point), line.y(point)) > 2))
          .filter(line -> hasRoom(line, laid, length))
          .findFirst()
          .ifPresent(
              line -> {
                laid.add(line);
                worm(line, Math.sqrt(size) * random.nextDouble(0.8, 1.15));
              });
    }
  }

  private static boolean hasRoom(Centerline line, List<Centerline> laid, double length) {
    return laid.stream()
            .filter(
                other ->
                    Math.hypot(other.centreX() - line.centreX(), other.centreY() - line.centreY())
                        < 0.3 * length)
            .count()
        < HEAP;
  }

  /** An old, a dead or a swimming worm is a rod, an arc or a ring. */
  private double[] slackened(double[] angles) {
    double kept = random.nextDouble() * random.nextDouble(0.6);
    double arc = Math.pow(random.nextDouble(), 3) * random.nextDouble(-9, 9);
    return IntStream.range(0, angles.length)
        .mapToDouble(i -> angles[0] + kept * (angles[i] - angles[0]) + arc * i / angles.length)
        .toArray();
  }

  private Centerline placed(double[] angles, double length, Optional<Centerline> neighbour) {
    if (neighbour.isEmpty()) {
      return PosturePlacement.centred(
          Centerline.ofAngles(angles, length),
          1,
          random.nextDouble(canvas.side()),
          random.nextDouble(canvas.side()));
    }
    Centerline other = neighbour.get();
    double[] theirs = other.tangentAngles();
    boolean along = random.nextDouble() < 0.35;
    double turn =
        along ? StatUtils.mean(theirs) - StatUtils.mean(angles) + 0.15 * random.nextGaussian() : 0;
    double across = StatUtils.mean(theirs) + Math.PI / 2;
    double aside =
        length * (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.07, along ? 0.2 : 0.45);
    double ahead = length * random.nextDouble(-0.5, 0.5);
    return PosturePlacement.centred(
        Centerline.ofAngles(DoubleStream.of(angles).map(angle -> angle + turn).toArray(), length),
        1,
        other.centreX() + aside * Math.cos(across) + ahead * Math.sin(across),
        other.centreY() + aside * Math.sin(across) - ahead * Math.cos(across));
  }

  private void worm(Centerline given, double strength) {
    WormAppearance looks = appearances.get();
    Centerline line = given.resampled(WormAppearance.LINKS + 1);
    Box window = line.bounds().grown((int) (looks.width * line.length()) + 2);
    int side = Math.max(window.width(), window.height());
    Plane body =
        TubePainter.draw(
            line.transformed(1, -window.x(), -window.y()), looks, side, new float[side * side]);
    Box box = window.clipped(canvas.side(), canvas.side());
    for (int y = box.y(); y < box.y() + box.height(); y++) {
      for (int x = box.x(); x < box.x() + box.width(); x++) {
        canvas.cover(x, y, strength * body.at(x - window.x(), y - window.y()));
      }
    }
    canvas.labels().addWorm(line, i -> looks.radius(i) * line.length());
  }
}
