package org.wormbench.synthesis;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * The stills that the built-in detector learns from: simulated plates, real crops, and real grounds
 * on which real or simulated objects are laid. Worms and eggs are always darker than their plate.
 */
public final class TrainingStills {
  /** The shares of real crops and of real grounds. The rest is simulated. */
  private static final double REAL_CROPS = 0.22;

  private static final double REAL_GROUNDS = 0.33;

  /** Real clusters of eggs are the hardest to simulate, so their crops get this share more. */
  private static final double MORE_REAL_EGGS = 0.12;

  private static final double WITH_EGGS = 0.42;

  private final ShapeGenerator.Prior postures;
  private final RealPlates real;

  /** Takes the photos of any number of rigs. With none, every still is simulated. */
  public TrainingStills(ShapeGenerator.Prior postures, List<List<BoxedPhoto>> rigs) {
    this.postures = postures;
    real = new RealPlates(rigs);
  }

  /** A random square still, whose side is a multiple of 8. */
  public PlateStill draw(int side, RandomGenerator random) {
    PlateStyle style = style(random);
    double pick = random.nextDouble() - (style.eggs() > 0 ? MORE_REAL_EGGS : 0);
    Optional<RealPlates.Ground> ground = Optional.empty();
    if (pick < REAL_CROPS) {
      ground =
          style.eggs() > 0
              ? real.near(ObjectBox.EGG, 1.2 * style.eggPx(), side, random)
              : real.near(ObjectBox.WORM, PlateStyle.spread(35, 190, random), side, random);
    } else if (pick < REAL_CROPS + REAL_GROUNDS) {
      ground = real.anywhere(side, random);
    }
    return ground
        .map(own -> onReal(own, style, pick >= REAL_CROPS && random.nextDouble() < 0.85, random))
        .orElseGet(() -> simulated(style, side, random));
  }

  private static PlateStyle style(RandomGenerator random) {
    boolean eggs = random.nextDouble() < WITH_EGGS;
    PlateStyle rig = PlateStyle.any(random);
    double egg = PlateStyle.spread(7, 16, random);
    double adult = eggs ? egg * random.nextDouble(11, 22) : PlateStyle.spread(45, 150, random);
    double crowd = Math.min(24, 150_000 / (adult * adult));
    return new PlateStyle(
        rig.ground(),
        rig.darkField(),
        adult,
        eggs ? egg : 0,
        eggs ? random.nextDouble(2.2) : PlateStyle.spread(0.2 * crowd, crowd, random),
        eggs && random.nextInt(7) > 0 ? PlateStyle.spread(3, 45, random) : 0,
        rig.contrast(),
        Math.min(rig.blurPx(), eggs ? egg / 8 : adult / 60),
        rig.noise() * random.nextDouble(0.5, 1.3),
        rig.clutter() * random.nextDouble(0.3, 1.3));
  }

  private PlateStill simulated(PlateStyle style, int side, RandomGenerator random) {
    StillOptics lighting = new StillOptics(style, side, random);
    Plane contrast = new PlateClutter(style, side, random).draw();
    distract(contrast, style, 1, random);
    if (random.nextInt(7) == 0) {
      new Distractors(contrast, 1, random)
          .texture(random.nextDouble(0.4, 1.3), random.nextDouble(2, 6));
    }
    StillCanvas canvas = new StillCanvas(contrast, random.nextDouble(style.contrast(), 1));
    populate(canvas, style, lighting::inside, random);
    Frame exposed = lighting.expose(contrast);
    Plane levels = Plane.binned(exposed, Plane.whole(exposed), 1);
    for (int i = 0; i < levels.values().length && style.darkField(); i++) {
      levels.values()[i] = 255 - levels.values()[i];
    }
    return canvas.labels().on(recorded(levels, style.contrast() * 180, random), Set.of());
  }

  private void populate(
      StillCanvas canvas, PlateStyle style, DoubleBinaryOperator inside, RandomGenerator random) {
    if (style.eggs() > 0) {
      double pick = random.nextDouble();
      StillCanvas eggs = canvas.layer();
      new StillEggs(style, eggs, inside, random)
          .add(
              own ->
                  real.eggs(own)
                      .filter(any -> pick < 0.45)
                      .orElseGet(
                          () ->
                              pick < 0.75
                                  ? EggAppearance.plain(own)
                                  : EggAppearance.refracting(own)));
      canvas.coverMerged(
          eggs,
          (int) (style.eggPx() * random.nextDouble(0.3, 0.7)),
          random.nextInt(3) == 0 ? random.nextDouble(0.6, 1.1) : 0);
    }
    double kind = random.nextDouble();
    Supplier<WormAppearance> looks =
        real.worms(random)
            .filter(any -> kind < 0.35)
            .orElseGet(
                () ->
                    kind < 0.68
                        ? () -> WormAppearance.shaded(random)
                        : WormAppearance.refracting(random));
    new StillWorms(style, canvas, inside, looks, random)
        .add(random.nextInt(4) == 0 ? TrainingStills::floating : postures);
  }

  private static void distract(
      Plane contrast, PlateStyle style, double often, RandomGenerator random) {
    Distractors things = new Distractors(contrast, style.adultPx() / 15, random);
    List<Runnable> kinds =
        List.of(
            things::lettering,
            things::lettering,
            things::rim,
            things::rim,
            things::walls,
            () -> things.fibres(random.nextInt(1, 4)),
            () -> things.smears(random.nextInt(2, 12)),
            things::flakes,
            things::flakes,
            things::flakes,
            things::bubbles);
    kinds.stream().filter(kind -> random.nextDouble() < 0.07 * often).forEach(Runnable::run);
  }

  private PlateStill onReal(
      RealPlates.Ground ground, PlateStyle style, boolean populated, RandomGenerator random) {
    Plane levels = ground.crop().levels();
    float[] values = levels.values();
    double[] sample = Quantiles.sample(values);
    float plate = (float) Quantiles.median(sample);
    for (int i = 0; i < values.length; i++) {
      values[i] = ground.crop().outside().values()[i] > 0 ? plate : values[i];
    }
    Plane contrast = new Plane(levels.width(), levels.height());
    StillCanvas canvas = new StillCanvas(contrast, random.nextDouble(0.3, 1));
    ground.photo().label(ground.crop(), canvas.labels());
    double depth =
        ground.photo().outlined().hasWorms()
            ? Math.abs(ground.photo().outlined().unit()) * random.nextDouble(0.7, 1.3)
            : Math.min(
                random.nextDouble(0.4, 0.85) * plate,
                texture(levels) * PlateStyle.spread(6, 70, random));
    if (populated) {
      distract(contrast, style, 0.7, random);
      // Nothing is laid on a rim, where it could not be seen.
      populate(
          canvas,
          style,
          (x, y) -> levels.sample(x, y) > Math.max(depth, 0.7 * plate) ? levels.width() : 0,
          random);
      float[] laid =
          Cv.blur(
                  random.nextInt(4) == 0
                      ? PlateClutter.embossed(contrast, 1, random.nextDouble(1.5), random)
                      : contrast,
                  style.blurPx())
              .values();
      for (int i = 0; i < values.length; i++) {
        values[i] *= (float) Math.max(0.03, 1 - laid[i] * depth / Math.max(1, plate));
      }
    }
    return canvas.labels().on(recorded(levels, depth, random), ground.photo().unlabelled());
  }

  /** The usual difference from the local mean, in grey levels. */
  private static double texture(Plane levels) {
    float[] apart = Cv.boxMean(levels, 21).values();
    for (int i = 0; i < apart.length; i++) {
      apart[i] = Math.abs(apart[i] - levels.values()[i]);
    }
    return 0.4 + Quantiles.of(Quantiles.sample(apart), 0.7);
  }

  /** Adds blur, noise and JPEG blocks, in proportion to a worm's contrast in grey levels. */
  private static Frame recorded(Plane levels, double depth, RandomGenerator random) {
    Plane image = random.nextInt(6) == 0 ? Cv.blur(levels, random.nextDouble(0.5, 1.1)) : levels;
    if (random.nextInt(5) == 0) {
      CameraFaults.addNoise(image, depth * PlateStyle.spread(0.01, 0.1, random), random);
    }
    if (random.nextInt(4) == 0) {
      CameraFaults.compress(
          image, Math.min(14, depth * PlateStyle.spread(0.04, 0.35, random)) + 0.5);
    }
    return image.toFrame();
  }

  /** The posture of a worm in liquid: an arc, a hook or a ring. */
  private static Centerline floating(RandomGenerator random) {
    double heading = random.nextDouble(2 * Math.PI);
    double arc = Math.max(-8, Math.min(8, 5 * random.nextGaussian()));
    double hook = 0.8 * random.nextGaussian();
    double wave = 0.3 * random.nextGaussian();
    double phase = random.nextDouble(2 * Math.PI);
    return Centerline.ofAngles(
        IntStream.range(0, WormAppearance.LINKS)
            .mapToDouble(link -> link / (double) WormAppearance.LINKS)
            .map(
                along ->
                    heading
                        + arc * along
                        + hook * Math.sin(Math.PI * along)
                        + wave * Math.sin(2.5 * Math.PI * along + phase))
            .toArray(),
        1);
  }
}
