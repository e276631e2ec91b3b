package org.wormbench.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.imaging.Plane;

/** Draws the worms of one training scene, with their labels. A typical worm's contrast is 1. */
final class SceneWorms {
  private final ShapeGenerator.Prior prior;
  private final RandomGenerator random;
  private final int side;
  private final double widthPx;
  private final double hollowness;
  private final double fading;
  private final Plane contrast;
  private final Plane coverage;
  private final List<Centerline> lines = new ArrayList<>();

  /** Takes a typical worm's width. */
  SceneWorms(ShapeGenerator.Prior prior, int side, double widthPx, RandomGenerator random) {
    this.prior = prior;
    this.side = side;
    this.widthPx = widthPx;
    this.random = random;
    hollowness = widthPx > 3.5 && random.nextDouble() < 0.12 ? random.nextDouble(0.3, 0.9) : 0;
    fading = random.nextDouble() < 0.35 ? random.nextDouble(0.8) : 0;
    contrast = new Plane(side, side);
    coverage = new Plane(side, side);
  }

  /** The worms drawn so far. */
  Plane contrast() {
    return contrast;
  }

  /** The share of each pixel that they cover. */
  Plane coverage() {
    return coverage;
  }

  /** Their centerlines. */
  List<Centerline> lines() {
    return lines;
  }

  /** Draws one more worm, which may lie against the last or partly out of view. */
  void add(PixelLabels labels) {
    WormAppearance looks = new WormAppearance(random);
    double width =
        widthPx * (random.nextDouble() < 0.2 ? random.nextDouble(0.5, 1.3) : gaussianFactor(0.1));
    double length = width / looks.width;
    Centerline line =
        !lines.isEmpty() && random.nextDouble() < (widthPx > 3 ? 0.3 : 0.05)
            ? alongside(lines.get(lines.size() - 1), length, (width + widthPx) / 2)
            : anywhere(length);
    float[] outside = new float[side * side];
    Plane own = TubePainter.draw(line, looks, side, outside);
    Plane covered = new Plane(side, side);
    double strength =
        random.nextDouble() < 0.2 ? random.nextDouble(0.45, 0.85) : gaussianFactor(0.15);
    double through = random.nextDouble(0.6);
    ValueNoise grain = new ValueNoise(random.nextLong());
    for (int i = 0; i < outside.length; i++) {
      if (outside[i] < 0.5f) {
        covered.values()[i] = Math.min(1, 0.5f - outside[i]);
        double x = i % side / width;
        double y = Math.floorDiv(i, side) / width;
        double core = Math.max(0, Math.min(1, (-outside[i] - 0.12 * width) / (0.18 * width)));
        double value =
            strength
                * own.values()[i]
                * (1 - hollowness * core * (0.8 + 0.4 * grain.at(2 * x, 2 * y)))
                * (1 - fading * Math.max(0, Math.min(1, 1.6 * grain.at(x / 4, y / 4))));
        float beneath = contrast.values()[i];
        contrast.values()[i] =
            (float) (beneath + value - (1 - through) * Math.max(0, Math.min(beneath, value)));
        coverage.values()[i] = Math.max(coverage.values()[i], covered.values()[i]);
      }
    }
    lines.add(line);
    labels.addWorm(covered, Optional.of(line), width);
  }

  private double gaussianFactor(double sigma) {
    return Math.exp(sigma * random.nextGaussian());
  }

  private Centerline anywhere(double length) {
    Centerline line =
        (random.nextDouble() < 0.35 ? prior.sample(random) : undulating())
            .resampled(WormAppearance.LINKS + 1)
            .transformed(length, 0, 0);
    double margin = lines.isEmpty() && random.nextDouble() < 0.7 ? 0.3 * side : 0;
    return line.transformed(
        1,
        random.nextDouble(margin, side - margin) - line.centreX(),
        random.nextDouble(margin, side - margin) - line.centreY());
  }

  /** From a straight, paralysed body through a swimmer's C to a crawler's waves. */
  private Centerline undulating() {
    double heading = random.nextDouble(2 * Math.PI);
    double amplitude = random.nextDouble() < 0.2 ? random.nextDouble(0.2) : random.nextDouble(1.2);
    double waves = random.nextDouble(0.4, 2.1);
    double phase = random.nextDouble(2 * Math.PI);
    double bend = amplitude * random.nextGaussian();
    double[] angles = new double[WormAppearance.LINKS];
    for (int i = 0; i < angles.length; i++) {
      double place = (i + 0.5) / angles.length;
      angles[i] =
          heading + bend * place + amplitude * Math.sin(2 * Math.PI * waves * place + phase);
    }
    return Centerline.ofAngles(angles, 1);
  }

  /** A worm that follows another's side for a while, as a male does, and then turns away. */
  private Centerline alongside(Centerline other, double length, double apartPx) {
    double[] theirs = other.tangentAngles();
    int start = random.nextInt(WormAppearance.LINKS * 2 / 3);
    int together = random.nextInt(4, WormAppearance.LINKS);
    int handedness = random.nextBoolean() ? 1 : -1;
    double turn = handedness * random.nextDouble(0.03, 0.3);
    double[] angles = new double[WormAppearance.LINKS];
    for (int i = 0; i < angles.length; i++) {
      int beside = start + (int) (i * length / other.length());
      int since = i - together;
      angles[i] =
          i == 0 || since < 0 && beside < theirs.length
              ? theirs[beside]
              : angles[i - 1] + turn * Math.cos(Math.max(0, since) * 0.3);
    }
    double apart = handedness * apartPx * random.nextDouble(0.55, 1.1);
    return Centerline.ofAngles(angles, length)
        .transformed(
            1,
            other.x(start) - apart * Math.sin(angles[0]),
            other.y(start) + apart * Math.cos(angles[0]));
  }
}
