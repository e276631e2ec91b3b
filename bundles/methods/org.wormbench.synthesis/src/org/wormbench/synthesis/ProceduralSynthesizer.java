package org.wormbench.synthesis;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.api.synthesis.Template;
import org.wormbench.imaging.Plane;

/** Draws procedural worms, each with a random appearance and optics. */
@Component
public final class ProceduralSynthesizer implements Synthesizer {
  private static final float[] NOISE = new float[1 << 14];

  static {
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < NOISE.length; i++) {
      NOISE[i] = (float) random.nextGaussian();
    }
  }

  @Override
  public String id() {
    return "procedural";
  }

  @Override
  public String help() {
    return "Made-up worms, from thin to fat and from silhouette to translucent, dark or bright, with blur, noise and debris. Needs no labels, but knows nothing of your rig.";
  }

  @Override
  public Painter prepare(List<Template> templates) {
    OptionalDouble length =
        templates.stream().mapToDouble(template -> template.line().length()).average();
    return (posture, side, framing, random) -> {
      WormAppearance looks = new WormAppearance(random);
      Centerline line =
          PosturePlacement.of(
              posture,
              side,
              framing,
              length.orElse(0.9 * side) * random.nextDouble(0.9, 1.1),
              looks.width,
              random);
      float[] outside = new float[side * side];
      Plane worm = TubePainter.draw(line.resampled(WormAppearance.LINKS + 1), looks, side, outside);
      addDebris(worm, line, looks.width * line.length(), random);
      return new Drawing(expose(optics(worm, looks, random), outside, looks, random), line);
    };
  }

  private static void addDebris(
      Plane image, Centerline line, double widthPx, RandomGenerator random) {
    while (random.nextDouble() < 0.15) {
      int point = random.nextInt(line.size());
      PlatePainter.stamp(
          image,
          line.x(point) + widthPx * random.nextDouble(-1, 1),
          line.y(point) + widthPx * random.nextDouble(-1, 1),
          widthPx * random.nextDouble(0.1, 0.4),
          random.nextDouble(0.3, 1));
    }
  }

  /**
   * Blurs. A silhouette is thresholded first, which closes its narrow gaps as a tracker's mask
   * does.
   */
  private static Plane optics(Plane worm, WormAppearance looks, RandomGenerator random) {
    double sigma = 0.3 + random.nextDouble() * random.nextDouble(1.2);
    Plane image = SmallImages.blur(worm, 2, sigma);
    float[] values = image.values();
    if (looks.silhouette && random.nextBoolean()) {
      float threshold = (float) random.nextDouble(0.25, 0.55);
      for (int i = 0; i < values.length; i++) {
        values[i] = Math.max(0, Math.min(1, 0.5f + 5 * (values[i] - threshold)));
      }
      return SmallImages.blur(image, 2, random.nextDouble(0.3, 0.8));
    }
    if (random.nextDouble() < 0.2) {
      // Defocus and phase optics put a halo around the body.
      float[] wide = SmallImages.blur(image, 3, 1.6).values();
      float halo = (float) random.nextDouble(0.6);
      for (int i = 0; i < values.length; i++) {
        values[i] += halo * (values[i] - wide[i]);
      }
    }
    return image;
  }

  /** Adds noise and picks a polarity. Mostly the plate is made plain, as a segmenter leaves it. */
  private static Frame expose(
      Plane image, float[] outside, WormAppearance looks, RandomGenerator random) {
    double contrast = random.nextDouble(50, 130);
    double plate = 25 + random.nextDouble(230 - 1.7 * contrast);
    int polarity = random.nextBoolean() ? 1 : -1;
    double noise =
        looks.silhouette && random.nextBoolean()
            ? 0
            : random.nextDouble() * random.nextDouble(0.15);
    boolean plain = random.nextDouble() < 0.7;
    int start = random.nextInt(NOISE.length);
    byte[] pixels = new byte[outside.length];
    for (int i = 0; i < pixels.length; i++) {
      double grain =
          plain && outside[i] >= TubePainter.SURROUNDINGS_PX
              ? 0
              : noise * NOISE[(start + i) % NOISE.length];
      int level =
          Math.max(0, Math.min(255, (int) (plate + contrast * (image.values()[i] + grain))));
      pixels[i] = (byte) (polarity > 0 ? level : 255 - level);
    }
    return Frame.of(image.width(), image.height(), pixels);
  }
}
