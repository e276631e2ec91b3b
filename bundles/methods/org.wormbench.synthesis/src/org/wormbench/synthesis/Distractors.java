package org.wormbench.synthesis;

import java.util.List;
import java.util.random.RandomGenerator;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;

/**
 * Draws objects that resemble worms. Each method adds to an image in which a worm's contrast is 1.
 *
 * @param widthPx that of the scene's worms, which sets the size of all else
 */
record Distractors(Plane image, double widthPx, RandomGenerator random) {
  private static final String LETTERS = "0123456789 .:-SsCcJLlINmu()/~ABwt";

  private int side() {
    return image.width();
  }

  private Plane blank() {
    return new Plane(side(), side());
  }

  private double spread(double low, double high) {
    return PlateStyle.spread(low, high, random);
  }

  private double anySign() {
    return random.nextDouble() < 0.7 ? 1 : -1;
  }

  private void add(Plane marks, double gain) {
    for (int i = 0; i < marks.values().length; i++) {
      image.values()[i] += (float) gain * marks.values()[i];
    }
  }

  /** Old tracks, and the fresh groove that runs under each of some worms and on behind it. */
  void tracks(List<Centerline> worms, int old) {
    Plane marks = blank();
    double radius = widthPx * random.nextDouble(0.15, 0.65);
    for (Centerline worm : worms) {
      double[] angles = worm.tangentAngles();
      wander(marks, worm.x(0), worm.y(0), angles[0] + Math.PI, radius);
      if (random.nextBoolean()) {
        Centerline dense = worm.resampled((int) worm.length() + 2);
        for (int i = 0; i < dense.size(); i++) {
          PlatePainter.stamp(marks, dense.x(i), dense.y(i), radius, 0.7);
        }
      }
    }
    for (int i = 0; i < old; i++) {
      wander(
          marks,
          random.nextDouble(side()),
          random.nextDouble(side()),
          random.nextDouble(7),
          radius);
    }
    Plane soft = Cv.blur(marks, random.nextDouble(0.4, 0.5 + 0.25 * widthPx));
    boolean walled = random.nextBoolean();
    if (walled) {
      // A groove's two walls show, and its floor is as pale as the plate or paler.
      float floor = random.nextFloat(0.7f, 1.7f);
      float[] wide = Cv.blur(soft, 0.5 + radius).values();
      for (int i = 0; i < wide.length; i++) {
        soft.values()[i] = 2.5f * (wide[i] - floor * soft.values()[i]);
      }
    }
    double slope = random.nextBoolean() ? random.nextDouble(2) : 0;
    add(
        PlateClutter.embossed(soft, anySign(), slope, random),
        walled ? spread(0.25, 1.5) : spread(0.08, 0.65));
  }

  private void wander(Plane marks, double startX, double startY, double heading, double radius) {
    double wave = widthPx * random.nextDouble(4, 9);
    double swing = random.nextDouble(1.1);
    double length = widthPx * spread(3, 40);
    double patchiness = random.nextDouble(0.15, 0.7);
    ValueNoise grain = new ValueNoise(random.nextLong());
    double step = Math.max(0.7, radius / 2);
    double x = startX;
    double y = startY;
    for (int i = 0; i * step < length; i++) {
      double waves = i * step / wave;
      double angle =
          heading
              + swing * Math.sin(2 * Math.PI * waves)
              + Math.min(1, waves) * 1.5 * grain.at(waves / 2, 0);
      x += step * Math.cos(angle);
      y += step * Math.sin(angle);
      PlatePainter.stamp(marks, x, y, radius, 0.75 + patchiness * grain.at(3 * waves, 5));
    }
  }

  /** The ruts and ridges of a lawn: as wide and as long as a worm, but faint and soft. */
  void smears(int count) {
    Plane marks = blank();
    for (int i = 0; i < count; i++) {
      wander(
          marks,
          random.nextDouble(side()),
          random.nextDouble(side()),
          random.nextDouble(7),
          widthPx * random.nextDouble(0.25, 0.7));
    }
    Plane soft = Cv.blur(marks, widthPx * random.nextDouble(0.12, 0.45));
    add(PlateClutter.embossed(soft, 1, random.nextDouble(2), random), spread(0.1, 0.42));
  }

  /** Specks, eggs, flakes, bubbles and dust that is out of focus. */
  void debris(int count) {
    Plane marks = blank();
    for (int i = 0; i < count; i++) {
      double x = random.nextDouble(side());
      double y = random.nextDouble(side());
      double radius = widthPx * spread(0.1, i < 2 ? 1.6 : 0.6);
      double strength = spread(0.2, 2);
      double heading = random.nextDouble(7);
      boolean ragged = random.nextDouble() < 0.3;
      for (int lump = random.nextInt(1, ragged ? 10 : 7); lump > 0; lump--) {
        PlatePainter.stamp(
            marks, x, y, radius * (ragged ? random.nextDouble(0.4, 1.1) : 1), strength);
        heading += ragged ? 1.5 * random.nextGaussian() : 0;
        x += (ragged ? 1.2 : 0.35) * radius * Math.cos(heading);
        y += (ragged ? 1.2 : 0.35) * radius * Math.sin(heading);
      }
    }
    add(random.nextDouble() < 0.3 ? Cv.blur(marks, spread(0.6, 3)) : marks, anySign());
  }

  /** Scratches and fibres: of even width, straight or kinked, and thinner or longer than a worm. */
  void fibres(int count) {
    Plane marks = blank();
    for (int i = 0; i < count; i++) {
      double radius = Math.max(0.25, widthPx * spread(0.04, 0.8));
      double length = radius > 0.6 ? radius * spread(60, 200) : widthPx * spread(8, 50);
      double kinks = random.nextBoolean() ? 0 : random.nextDouble(0.04);
      double curl = random.nextBoolean() ? 0 : 0.1 * random.nextGaussian() / widthPx;
      double heading = random.nextDouble(7);
      double x = random.nextDouble(side());
      double y = random.nextDouble(side());
      double strength = spread(0.2, 1.6);
      for (int step = 0; step < length / 0.7; step++) {
        heading += curl + (random.nextDouble() < kinks ? random.nextGaussian() : 0);
        x += 0.7 * Math.cos(heading);
        y += 0.7 * Math.sin(heading);
        PlatePainter.stamp(marks, x, y, radius, strength);
      }
    }
    add(marks, anySign());
  }

  /** The rim of a dish, a well, a drop or a bubble: concentric bands with glints, and a step. */
  void rim() {
    double radius = widthPx * spread(2, 120);
    double angle = random.nextDouble(7);
    double centreX = random.nextDouble(side()) - radius * Math.cos(angle);
    double centreY = random.nextDouble(side()) - radius * Math.sin(angle);
    double band = widthPx * spread(0.3, 2.5);
    int bands = random.nextInt(1, 7);
    double beyond = random.nextBoolean() ? 0 : 2 * random.nextGaussian();
    double strength = spread(0.3, 5);
    double glints = random.nextDouble(0.7);
    double glintPx = widthPx * spread(0.5, 15);
    ValueNoise grain = new ValueNoise(random.nextLong());
    for (int i = 0; i < image.values().length; i++) {
      double dx = i % side() - centreX;
      double dy = Math.floorDiv(i, side()) - centreY;
      double out = (Math.sqrt(dx * dx + dy * dy) - radius) / band;
      if (out > 0) {
        double inBands = Math.max(0, Math.min(1, Math.min(out, bands - out) * band));
        double lit = inBands == 0 ? 0 : 1 + glints * grain.at(dx / glintPx, dy / glintPx);
        image.values()[i] +=
            (float)
                (strength * inBands * lit * grain.at((int) out, 99)
                    + beyond * Math.min(1, out / bands));
      }
    }
  }

  /** The walls of a chamber or the edge of a lawn, as a contour of smooth noise. */
  void walls() {
    int cells = random.nextInt(3, 7);
    Plane field = blank();
    ValueNoise grain = new ValueNoise(random.nextLong());
    for (int i = 0; i < field.values().length; i++) {
      field.values()[i] =
          (float)
              grain.at(
                  0.7 * (i % side()) * cells / side(),
                  0.7 * Math.floorDiv(i, side()) * cells / side());
    }
    Bitmap inside = Cv.blur(field, 3).above(0);
    Plane depth = Cv.distance(inside);
    double thickness = widthPx * spread(0.3, 1.4);
    float floor = random.nextBoolean() ? 0 : random.nextFloat();
    for (int i = 0; i < depth.values().length; i++) {
      double wall = Math.max(0, Math.min(1, thickness + 1 - depth.values()[i]));
      field.values()[i] = inside.bits()[i] * (float) Math.max(wall, floor);
    }
    add(Cv.blur(field, 0.7), anySign() * spread(0.08, 2));
  }

  /** A grid of pillars, solid or as rings. */
  void pillars() {
    Plane marks = blank();
    Plane cores = blank();
    double spacing = widthPx * random.nextDouble(2.2, 6);
    double radius = spacing * random.nextDouble(0.15, 0.36);
    double core = random.nextBoolean() ? -1 : radius * random.nextDouble(0.3, 0.8);
    double stagger = random.nextBoolean() ? 0.5 : 0;
    double shift = random.nextDouble(spacing);
    for (int row = -1; row * spacing < side(); row++) {
      for (int column = -1; column * spacing < side(); column++) {
        double x = shift + (column + stagger * (row & 1)) * spacing;
        PlatePainter.stamp(marks, x, shift + row * spacing, radius, 1);
        PlatePainter.stamp(cores, x, shift + row * spacing, core, 1);
      }
    }
    double gain = anySign() * spread(0.15, 1.2);
    add(marks, gain);
    add(cores, -gain);
  }

  /** Burnt-in text, or a marker pen's, with a scale bar under some of it. */
  void lettering() {
    StringBuilder words = new StringBuilder();
    random
        .ints(random.nextInt(2, 9), 0, LETTERS.length())
        .forEach(letter -> words.append(LETTERS.charAt(letter)));
    Plane text = Cv.text(words.toString(), (int) spread(6, 36));
    int left = random.nextInt(side()) - text.width() / 2;
    int top = random.nextInt(side()) - text.height() / 2;
    int bar = random.nextBoolean() ? 0 : random.nextInt(1, 7);
    float gain = (float) (anySign() * spread(0.6, 4));
    for (int y = 0; y < text.height() + bar; y++) {
      for (int x = 0; x < text.width(); x++) {
        if (image.contains(left + x, top + y)) {
          image.values()[(top + y) * side() + left + x] +=
              gain * (y < text.height() ? text.at(x, y) : 1);
        }
      }
    }
  }

  /** Noise that varies over some pixels: agar, a lawn's wrinkles or uneven light. */
  void texture(double strength, double sizePx) {
    int cells = (int) (side() / sizePx) + 3;
    Plane coarse = new Plane(cells, cells);
    for (int i = 0; i < coarse.values().length; i++) {
      coarse.values()[i] = random.nextFloat() - random.nextFloat();
    }
    Plane smooth = Cv.blur(Cv.enlarged(coarse, sizePx), Math.min(2, sizePx / 3));
    boolean wrinkled = sizePx < 20 && random.nextDouble() < 0.3;
    for (int y = 0; y < side(); y++) {
      for (int x = 0; x < side(); x++) {
        float value = smooth.at(x, y);
        image.values()[y * side() + x] +=
            (float) strength * (wrinkled ? Math.max(0, 0.6f - 5 * Math.abs(value)) : value);
      }
    }
  }

  /** Ragged crumbs of about an egg's size, each of its own size and strength. */
  void flakes() {
    Plane marks = blank();
    for (int i = (int) spread(4, 40); i > 0; i--) {
      double x = random.nextDouble(side());
      double y = random.nextDouble(side());
      double size = spread(1.2, 7);
      double strength = spread(0.1, 1.2);
      for (int lump = random.nextInt(2, 8); lump > 0; lump--) {
        PlatePainter.stamp(
            marks,
            x + 0.6 * size * random.nextGaussian(),
            y + 0.6 * size * random.nextGaussian(),
            size * random.nextDouble(0.15, 0.5),
            strength * random.nextDouble(0.4, 1));
      }
    }
    add(Cv.blur(marks, spread(0.4, 1.5)), anySign());
  }

  /** Bubbles and droplets: round, where an egg is oval. */
  void bubbles() {
    Plane marks = blank();
    Plane cores = blank();
    for (int i = (int) spread(1, 14); i > 0; i--) {
      double x = random.nextDouble(side());
      double y = random.nextDouble(side());
      double radius = spread(2, 30);
      PlatePainter.stamp(marks, x, y, radius, 1);
      PlatePainter.stamp(cores, x, y, radius - spread(0.8, 4), random.nextDouble(0.7, 1.2));
    }
    double gain = spread(0.3, 1.6);
    add(marks, gain);
    add(cores, -gain);
  }
}
