package org.wormbench.synthesis;

import java.util.random.RandomGenerator;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;

/** Draws a plate's tracks, debris and fibres. A worm's contrast is 1. */
record PlateClutter(PlateStyle style, int side, RandomGenerator random) {
  Plane draw() {
    Plane marks = new Plane(side, side);
    boolean lawn = style.ground() == PlateStyle.Ground.LAWN;
    for (int i = lawn ? some(random.nextDouble(14)) : 0; i > 0; i--) {
      path(
          marks,
          style.adultPx() * random.nextDouble(0.7, 4),
          style.adultPx() * random.nextDouble(0.012, 0.04),
          style.clutter() * random.nextDouble(0.3, 1),
          true);
    }
    if (lawn && random.nextBoolean()) {
      rim(marks);
    }
    if (style.ground() == PlateStyle.Ground.PILLARS) {
      pillars(marks);
    }
    Plane plate =
        embossed(
            marks,
            random.nextDouble(0.4, 1) * (random.nextBoolean() ? 1 : -1),
            random.nextDouble(2.5),
            random);
    texture(
        plate,
        style.clutter() * (lawn ? 0.5 : 0.15) * random.nextDouble(),
        random.nextDouble(2, 5));
    texture(plate, style.clutter() * random.nextDouble(), random.nextDouble(8, 40));
    debris(plate);
    return plate;
  }

  /** A random count for this image, given a density for each square of 256 pixels. */
  private int some(double usual) {
    return (int) (usual * side * side / (256 * 256) + random.nextDouble());
  }

  /** A share of an image, and another of its slope in one direction, as oblique light shows it. */
  static Plane embossed(Plane image, double flat, double slope, RandomGenerator random) {
    double angle = random.nextDouble(2 * Math.PI);
    float across = (float) (slope * Math.cos(angle) / 2);
    float down = (float) (slope * Math.sin(angle) / 2);
    int stride = image.width();
    float[] values = image.values();
    float[] lit = new float[values.length];
    for (int i = 0; i < lit.length; i++) {
      boolean inside = i >= stride && i < lit.length - stride;
      lit[i] =
          (float) flat * values[i]
              + (inside
                  ? across * (values[i + 1] - values[i - 1])
                      + down * (values[i + stride] - values[i - stride])
                  : 0);
    }
    return new Plane(stride, image.height(), lit);
  }

  /** A track winds as a worm does, and comes and goes. A fibre or a scratch is even. */
  private void path(Plane marks, double length, double radius, double strength, boolean winding) {
    double x = random.nextDouble(side);
    double y = random.nextDouble(side);
    double heading = random.nextDouble(2 * Math.PI);
    double wave = style.adultPx() * random.nextDouble(0.4, 0.7);
    double swing = winding ? random.nextDouble(0.3, 1) : 0;
    double step = Math.max(0.7, radius / 2);
    ValueNoise grain = new ValueNoise(random.nextLong());
    double curl = random.nextDouble(2) / wave;
    for (int i = 0; i * step < length; i++) {
      double walked = i * step;
      heading += step * curl * grain.at(walked / wave, 0);
      double angle = heading + swing * Math.sin(2 * Math.PI * walked / wave);
      x += step * Math.cos(angle);
      y += step * Math.sin(angle);
      PlatePainter.stamp(
          marks,
          x,
          y,
          radius,
          strength * (winding ? 0.7 + 0.3 * grain.at(3 * walked / wave, 5) : 1));
    }
  }

  private void rim(Plane marks) {
    double radius = side * random.nextDouble(0.4, 2);
    double angle = random.nextDouble(2 * Math.PI);
    double x = random.nextDouble(side) - radius * Math.cos(angle);
    double y = random.nextDouble(side) - radius * Math.sin(angle);
    double width = random.nextDouble(1, 6);
    double strength = style.clutter() * random.nextDouble(0.3, 2);
    for (int i = 0; i < marks.values().length; i++) {
      double dx = i % side - x;
      double dy = Math.floorDiv(i, side) - y;
      double inward = (radius - Math.sqrt(dx * dx + dy * dy)) / width;
      marks.values()[i] +=
          (float) (inward < 0 ? 0 : strength * (inward < 1 ? inward : 0.3 + 0.7 / inward));
    }
  }

  private void pillars(Plane marks) {
    double spacing = style.adultPx() * random.nextDouble(0.2, 0.45);
    double radius = spacing * random.nextDouble(0.15, 0.3);
    double strength = random.nextDouble(0.1, 0.5);
    double shift = random.nextDouble(spacing);
    for (int row = -1; row * spacing < side; row++) {
      for (int column = -1; column * spacing < side; column++) {
        PlatePainter.stamp(
            marks,
            shift + (column + 0.5 * (row & 1)) * spacing,
            shift + row * spacing,
            radius,
            strength);
      }
    }
  }

  private void texture(Plane plate, double strength, double sizePx) {
    int cells = (int) (side / sizePx) + 3;
    Plane coarse = new Plane(cells, cells);
    for (int i = 0; i < coarse.values().length; i++) {
      coarse.values()[i] = (float) (strength * (random.nextDouble() - random.nextDouble()));
    }
    Plane smooth = Cv.enlarged(coarse, sizePx);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        plate.values()[y * side + x] += smooth.at(x, y);
      }
    }
  }

  /** Specks are round or ragged, where an egg is an oval of one size. */
  private void debris(Plane plate) {
    double size = style.adultPx() / 40;
    for (int i = some(PlateStyle.spread(1, 30, random)); i > 0; i--) {
      double x = random.nextDouble(side);
      double y = random.nextDouble(side);
      int lumps = random.nextDouble() < 0.7 ? 1 : random.nextInt(3, 9);
      double radius = size * PlateStyle.spread(0.2, lumps == 1 ? 1.3 : 0.8, random);
      double strength = PlateStyle.spread(0.15, 1.3, random);
      for (int lump = 0; lump < lumps; lump++) {
        PlatePainter.stamp(
            plate,
            x,
            y,
            radius * random.nextDouble(0.5, 1.2),
            strength * random.nextDouble(0.6, 1));
        x += 1.5 * radius * random.nextGaussian();
        y += 1.5 * radius * random.nextGaussian();
      }
    }
    for (int i = some(0.35); i > 0; i--) {
      path(
          plate,
          style.adultPx() * random.nextDouble(0.3, 3),
          random.nextDouble(0.3, 0.9),
          random.nextDouble(0.1, 0.7),
          false);
    }
    // A hair, or the wire of a pick.
    for (int i = some(0.04); i > 0; i--) {
      path(
          plate,
          4 * style.adultPx(),
          style.adultPx() * random.nextDouble(0.06, 0.2),
          random.nextDouble(0.5, 3),
          false);
    }
  }
}
