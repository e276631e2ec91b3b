package org.wormbench.synthesis;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;

/**
 * Makes the images from which a network learns which pixels are a worm's: real worms, and simulated
 * ones on real and on simulated plates. Variety matters more than realism.
 *
 * @param sources real images, a list for each rig; a rig is drawn from by the root of its number of
 *     images
 */
public record TrainingScenes(ShapeGenerator.Prior prior, List<List<OutlinedPhoto>> sources) {
  private static final double REAL_WORMS = 0.24;
  private static final double REAL_PLATES = 0.22;
  private static final double BINARY = 0.03;

  /** This share of the images is inverted, to show that a worm of the other polarity is none. */
  private static final double INVERTED = 0.05;

  /** One image, whose side is a multiple of 8. Its worms are brighter than the plate. */
  public LabelledImage draw(int side, RandomGenerator random) {
    double kind = random.nextDouble();
    double widthPx = width(random);
    Optional<LabelledImage> real = Optional.empty();
    if (kind < REAL_WORMS) {
      real =
          pick(OutlinedPhoto::hasWorms, random)
              .map(photo -> withNoise(photo.aroundWorm(side, widthPx, random), random));
    } else if (kind < REAL_WORMS + REAL_PLATES) {
      real =
          pick(OutlinedPhoto::isComplete, random)
              .map(photo -> onRealPlate(photo.anywhere(side, random), widthPx, random));
    }
    LabelledImage scene = real.orElseGet(() -> simulated(side, widthPx, random));
    // The contrast of a recording's worms is mostly known, but not at the first look.
    double gain =
        random.nextDouble() < 0.82
            ? Math.exp(0.28 * random.nextGaussian())
            : PlateStyle.spread(0.3, 6, random);
    boolean inverted = random.nextDouble() < INVERTED;
    float signed = (float) (inverted ? -gain : gain);
    for (int i = 0; i < side * side; i++) {
      scene.image().values()[i] *= signed;
    }
    return inverted ? new LabelledImage(scene.image(), new PixelLabels(side)) : scene;
  }

  private static double width(RandomGenerator random) {
    double kind = random.nextDouble();
    if (kind < 0.05) {
      return PlateStyle.spread(PixelLabels.TOO_WIDE_PX, 60, random);
    }
    return kind < 0.6 ? random.nextDouble(3.8, 7.5) : PlateStyle.spread(1.5, 10.5, random);
  }

  private Optional<OutlinedPhoto> pick(Predicate<OutlinedPhoto> suits, RandomGenerator random) {
    List<List<OutlinedPhoto>> suited =
        sources.stream()
            .map(photos -> photos.stream().filter(suits).toList())
            .filter(photos -> !photos.isEmpty())
            .toList();
    double left =
        random.nextDouble() * suited.stream().mapToDouble(photos -> Math.sqrt(photos.size())).sum();
    for (List<OutlinedPhoto> photos : suited) {
      left -= Math.sqrt(photos.size());
      if (left <= 0) {
        return Optional.of(photos.get(random.nextInt(photos.size())));
      }
    }
    return Optional.empty();
  }

  private static LabelledImage withNoise(LabelledImage crop, RandomGenerator random) {
    Plane image =
        random.nextDouble() < 0.3 ? Cv.blur(crop.image(), random.nextDouble(0.4, 1)) : crop.image();
    if (random.nextBoolean()) {
      CameraFaults.addNoise(image, PlateStyle.spread(0.01, 0.15, random), random);
    }
    return new LabelledImage(image, crop.labels());
  }

  private SceneWorms worms(PixelLabels labels, double widthPx, RandomGenerator random) {
    int side = labels.body().width();
    SceneWorms worms = new SceneWorms(prior, side, widthPx, random);
    double room = Math.max(1.7, side * side / (80 * widthPx * widthPx));
    int count = random.nextDouble() < 0.08 ? 0 : (int) PlateStyle.spread(1, room + 1.5, random);
    for (int i = 0; i < count; i++) {
      worms.add(labels);
    }
    return worms;
  }

  /** The worms as a lens shows them: lit from one side perhaps, with a halo, and blurred. */
  private static Plane imaged(Plane worms, double widthPx, RandomGenerator random) {
    Plane lit =
        random.nextDouble() < 0.25
            ? PlateClutter.embossed(worms, random.nextDouble(0.3, 1), random.nextDouble(2), random)
            : worms;
    Plane image = Cv.blur(lit, random.nextDouble(0.3, 0.6 + 0.1 * Math.min(8, widthPx)));
    if (random.nextDouble() < 0.35) {
      float halo = random.nextFloat(-0.6f, 0.8f);
      float[] wide = Cv.blur(image, Math.min(5, widthPx * random.nextDouble(0.4, 1))).values();
      for (int i = 0; i < wide.length; i++) {
        image.values()[i] += halo * (image.values()[i] - wide[i]) + 0.3f * halo * image.values()[i];
      }
    }
    return image;
  }

  private LabelledImage onRealPlate(LabelledImage plate, double widthPx, RandomGenerator random) {
    SceneWorms worms = worms(plate.labels(), widthPx, random);
    float[] drawn = imaged(worms.contrast(), widthPx, random).values();

    for (int i = 0; i < drawn.length; i++) {
      plate.image().values()[i] += drawn[i];
    }
    return withNoise(plate, random);
  }

  private LabelledImage simulated(int side, double widthPx, RandomGenerator random) {
    PixelLabels labels = new PixelLabels(side);
    SceneWorms worms = worms(labels, widthPx, random);
    if (random.nextDouble() < BINARY) {
      return new LabelledImage(binary(worms.coverage(), widthPx, random), labels);
    }
    Plane image = Cv.blur(plate(worms, widthPx, random), random.nextDouble(0.3, 0.9));
    float[] values = image.values();
    float[] drawn = imaged(worms.contrast(), widthPx, random).values();
    float hidden = random.nextFloat(0.2f, 0.9f);
    for (int i = 0; i < values.length; i++) {
      // A body hides some of what is under it, but not the light that falls on both.
      float under = Math.max(-1, Math.min(1, values[i]));
      values[i] += drawn[i] - hidden * worms.coverage().values()[i] * Math.max(0, under) * drawn[i];
    }
    new Distractors(image, widthPx, random)
        .texture(PlateStyle.spread(0.05, 2.5, random), random.nextDouble(30, 90));
    CameraFaults.addNoise(
        image, PlateStyle.spread(0.005, widthPx > 3 ? 0.18 : 0.12, random), random);
    if (random.nextDouble() < 0.05) {
      blankAwayFromWorms(image, worms.coverage(), widthPx, random);
    }
    if (random.nextDouble() < 0.2) {
      CameraFaults.compress(image, PlateStyle.spread(0.05, 0.4, random));
    }
    if (random.nextDouble() < 0.15) {
      CameraFaults.quantise(image, PlateStyle.spread(0.03, 0.2, random));
    }
    return new LabelledImage(image, labels);
  }

  private static Plane binary(Plane coverage, double widthPx, RandomGenerator random) {
    Plane image = new Plane(coverage.width(), coverage.height());
    new Distractors(image, widthPx, random).debris(random.nextInt(5));
    for (int i = 0; i < image.values().length; i++) {
      image.values()[i] = image.values()[i] > 0.4 ? 1 : coverage.values()[i];
    }
    return random.nextBoolean() ? image.above(0.5).toPlane() : image;
  }

  private static Plane plate(SceneWorms worms, double wormWidthPx, RandomGenerator random) {
    Plane plate = new Plane(worms.contrast().width(), worms.contrast().height());
    double widthPx = Math.min(10, wormWidthPx);
    Distractors marks = new Distractors(plate, widthPx, random);
    if (random.nextDouble() < 0.55) {
      marks.tracks(random.nextDouble() < 0.7 ? worms.lines() : List.of(), random.nextInt(9));
    }
    if (random.nextDouble() < 0.4) {
      marks.smears(random.nextInt(1, 5));
    }
    if (random.nextDouble() < 0.6) {
      marks.debris((int) PlateStyle.spread(1, 40, random));
    }
    if (random.nextDouble() < 0.2) {
      marks.fibres(random.nextInt(1, 4));
    }
    if (random.nextDouble() < 0.25) {
      marks.rim();
    }
    if (random.nextDouble() < 0.17) {
      marks.walls();
    }
    if (random.nextDouble() < 0.06) {
      marks.pillars();
    }
    if (random.nextDouble() < 0.08) {
      marks.lettering();
    }
    if (random.nextDouble() < 0.45) {
      marks.texture(PlateStyle.spread(0.03, 0.6, random), PlateStyle.spread(1.5, 16, random));
    }
    return plate;
  }

  /** As a tracker does that keeps only the pixels around each worm. */
  private static void blankAwayFromWorms(
      Plane image, Plane coverage, double widthPx, RandomGenerator random) {
    float[] away = Cv.distance(coverage.above(0.3).inverted()).values();
    double kept = widthPx * random.nextDouble(0.5, 3);
    float blank = random.nextFloat(1, 4);
    for (int i = 0; i < away.length; i++) {
      image.values()[i] = away[i] < kept ? image.values()[i] : blank;
    }
  }
}
