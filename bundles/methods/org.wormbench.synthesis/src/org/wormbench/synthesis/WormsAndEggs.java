package org.wormbench.synthesis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.imaging.Plane;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/** Lays worms and eggs on a plate, and keeps their boxes. */
final class WormsAndEggs {
  /** An object with less of itself in view counts as partial. */
  private static final double IN_VIEW = 0.4;

  private static final int TRIES = 12;

  /** No worm is laid on so many others, as nobody could mark such a heap. */
  private static final int HEAP = 3;

  private final PlateStyle style;
  private final Plane plate;
  private final StillOptics lighting;
  private final RandomGenerator random;
  private final List<ObjectBox> marks = new ArrayList<>();
  private final List<Bounds> partlyInView = new ArrayList<>();

  /** How much of what lies beneath a body is lost: 1 if it is opaque. */
  private final float absorbed;

  WormsAndEggs(PlateStyle style, Plane plate, StillOptics lighting, RandomGenerator random) {
    this.style = style;
    this.plate = plate;
    this.lighting = lighting;
    this.random = random;
    absorbed = (float) random.nextDouble(style.contrast(), 1);
  }

  List<ObjectBox> marks() {
    return marks;
  }

  List<Bounds> partlyInView() {
    return partlyInView;
  }

  private int count(double usual) {
    return (int) (usual * plate.values().length / (256 * 256) + random.nextDouble());
  }

  private void cover(int x, int y, double contrast) {
    int at = y * plate.width() + x;
    float beneath = plate.values()[at];
    plate.values()[at] = (float) (beneath + contrast * (1 - absorbed * Math.min(1, beneath)));
  }

  private void note(String label, Bounds bounds, double inView) {
    Bounds shown = bounds.within(new Bounds(0, 0, plate.width(), plate.height()));
    if (inView >= IN_VIEW && shown.area() > 0) {
      marks.add(new ObjectBox(label, shown));
    } else if (shown.area() > 0) {
      partlyInView.add(shown);
    }
  }

  /** Eggs are laid in bursts, so most touch an earlier one. */
  void addEggs() {
    double clustered = random.nextDouble(0.2, 0.8);
    double aspect = random.nextDouble(1.45, 1.8);
    double hollow = random.nextBoolean() ? 0 : random.nextDouble(0.7);
    double strength = random.nextDouble(0.6, 1.2);
    List<double[]> laid = new ArrayList<>();
    for (int i = count(style.eggs()); i > 0; i--) {
      double length = style.eggPx() * random.nextDouble(0.9, 1.1);
      boolean beside = !laid.isEmpty() && random.nextDouble() < clustered;
      Stream.generate(() -> eggPlace(laid, beside, length))
          .limit(TRIES)
          .filter(
              egg ->
                  lighting.inside(egg[0], egg[1]) > length
                      && laid.stream()
                          .allMatch(other -> areApart(egg, other, length, length / aspect)))
          .findFirst()
          .ifPresent(
              egg -> {
                laid.add(egg);
                egg(
                    egg,
                    length / 2,
                    length / aspect / 2,
                    strength * random.nextDouble(0.85, 1.15),
                    hollow);
              });
    }
  }

  /** Its x, its y and its angle. */
  private double[] eggPlace(List<double[]> laid, boolean beside, double length) {
    double angle = random.nextDouble(2 * Math.PI);
    if (!beside) {
      return new double[] {
        random.nextDouble(plate.width()), random.nextDouble(plate.height()), angle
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

  private void egg(double[] place, double along, double across, double strength, double hollow) {
    double cos = Math.cos(place[2]);
    double sin = Math.sin(place[2]);
    Bounds bounds =
        Bounds.around(
            place[0],
            place[1],
            2 * Math.hypot(along * cos, across * sin),
            2 * Math.hypot(along * sin, across * cos));
    Box box = bounds.grown(1).pixels().clipped(plate.width(), plate.height());
    for (int y = box.y(); y < box.y() + box.height(); y++) {
      for (int x = box.x(); x < box.x() + box.width(); x++) {
        double dx = x + 0.5 - place[0];
        double dy = y + 0.5 - place[1];
        double out = Math.hypot((dx * cos + dy * sin) / along, (dy * cos - dx * sin) / across);
        double covered = Math.max(0, Math.min(1, 0.5 + (1 - out) * across));
        cover(
            x,
            y,
            covered
                * strength
                * (1 - 0.25 * out * out - hollow * Math.max(0, 1 - out * out))
                * random.nextDouble(0.9, 1.1));
      }
    }
    note(
        ObjectBox.EGG,
        bounds,
        bounds.within(new Bounds(0, 0, plate.width(), plate.height())).area() / bounds.area());
  }

  /** Worms gather, and lie across and along one another. */
  void addWorms(ShapeGenerator.Prior postures) {
    double gathered = random.nextDouble(0.55);
    double stiff = random.nextDouble() < 0.4 ? random.nextDouble() : 0.05;
    double young = random.nextDouble() < 0.35 ? random.nextDouble(0.7) : 0;
    List<Centerline> laid = new ArrayList<>();
    for (int i = count(style.worms()); i > 0; i--) {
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
                      .allMatch(point -> lighting.inside(line.x(point), line.y(point)) > 2))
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
          random.nextDouble(plate.width()),
          random.nextDouble(plate.height()));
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
    WormAppearance looks =
        Stream.generate(() -> new WormAppearance(random))
            .filter(each -> each.width < 0.115 && !each.silhouette)
            .findFirst()
            .orElseThrow();
    Centerline line = given.resampled(WormAppearance.LINKS + 1);
    Box window = line.bounds().grown((int) (looks.width * line.length()) + 2);
    int side = Math.max(window.width(), window.height());
    Plane body =
        TubePainter.draw(
            line.transformed(1, -window.x(), -window.y()), looks, side, new float[side * side]);
    Box box = window.clipped(plate.width(), plate.height());
    for (int y = box.y(); y < box.y() + box.height(); y++) {
      for (int x = box.x(); x < box.x() + box.width(); x++) {
        cover(x, y, strength * body.at(x - window.x(), y - window.y()));
      }
    }
    List<Bounds> shown =
        IntStream.range(0, line.size())
            .filter(i -> plate.contains(line.x(i), line.y(i)))
            .mapToObj(
                i ->
                    Bounds.around(line.x(i) + 0.5, line.y(i) + 0.5, 1, 1)
                        .grown(looks.radius(i) * line.length()))
            .toList();
    shown.stream()
        .reduce(Bounds::with)
        .ifPresent(bounds -> note(ObjectBox.WORM, bounds, shown.size() / (double) line.size()));
  }
}
