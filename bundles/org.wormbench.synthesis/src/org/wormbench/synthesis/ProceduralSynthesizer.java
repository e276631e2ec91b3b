package org.wormbench.synthesis;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.api.synthesis.Template;
import org.wormbench.imaging.Plane;

/** Draws made-up worms, each with looks and optics of its own. */
@Component
public final class ProceduralSynthesizer implements Synthesizer {
  /** The surroundings are known this far from the edge of the body, in pixels. */
  private static final float SURROUNDINGS_PX = 3;

  /** A pixel that the body leaves for this many links is being crossed a second time. */
  private static final int PASS_LINKS = 2;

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
      Looks looks = new Looks(random);
      Centerline line =
          Placement.of(
              posture,
              side,
              framing,
              length.orElse(0.9 * side) * random.nextDouble(0.9, 1.1),
              looks.width,
              random);
      float[] outside = new float[side * side];
      Plane worm = body(line.resampled(Looks.LINKS + 1), looks, side, outside);
      addDebris(worm, line, looks.width * line.length(), random);
      return new Drawing(expose(optics(worm, looks, random), outside, looks, random), line);
    };
  }

  /** Draws the contrast, and fills {@code outside} with each pixel's distance from the body. */
  private static Plane body(Centerline line, Looks looks, int side, float[] outside) {
    Plane image = new Plane(side, side);
    float[] beneath = new float[side * side];
    float[] nearest = new float[side * side];
    int[] lastLink = new int[side * side];
    Arrays.fill(outside, SURROUNDINGS_PX);
    Arrays.fill(lastLink, -Looks.LINKS);
    double length = line.length();
    for (int link = 0; link < Looks.LINKS; link++) {
      double startX = line.x(link);
      double startY = line.y(link);
      double dx = (line.x(link + 1) - startX) * Looks.LINKS / length;
      double dy = (line.y(link + 1) - startY) * Looks.LINKS / length;
      double step = length / Looks.LINKS;
      double radius = looks.radius(link) * length;
      double growth = looks.radius(link + 1) * length - radius;
      Box box =
          new Box((int) (startX + dx * step / 2 + 0.5), (int) (startY + dy * step / 2 + 0.5), 1, 1)
              .grown((int) (radius + step / 2 + SURROUNDINGS_PX))
              .clipped(side, side);
      for (int y = box.y(); y < box.y() + box.height(); y++) {
        for (int x = box.x(); x < box.x() + box.width(); x++) {
          double along = (x - startX) * dx + (y - startY) * dy;
          double across = (y - startY) * dx - (x - startX) * dy;
          double share = along < 0 ? 0 : along > step ? 1 : along / step;
          double past = along - share * step;
          // A tip is cut short, so that the body ends where its centerline does.
          past *= link == 0 && past < 0 || link == Looks.LINKS - 1 && past > 0 ? 3 : 1;
          double distance = Math.sqrt(past * past + across * across);
          float beyond = (float) (distance - radius - share * growth);
          int at = y * side + x;
          outside[at] = beyond < outside[at] ? beyond : outside[at];
          if (beyond < 0.5) {
            if (link - lastLink[at] > PASS_LINKS) {
              beneath[at] = image.values()[at];
              nearest[at] = 1;
            }
            lastLink[at] = link;
            if (beyond < nearest[at]) {
              nearest[at] = beyond;
              double own =
                  looks.contrast(
                      link + share, Math.copySign(distance / (distance - beyond), across));
              image.values()[at] = (float) looks.over(beneath[at], own, Math.min(1, 0.5 - beyond));
            }
          }
        }
      }
    }
    return image;
  }

  private static void addDebris(
      Plane image, Centerline line, double widthPx, RandomGenerator random) {
    while (random.nextDouble() < 0.15) {
      int point = random.nextInt(line.size());
      Plate.stamp(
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
  private static Plane optics(Plane worm, Looks looks, RandomGenerator random) {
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
  private static Frame expose(Plane image, float[] outside, Looks looks, RandomGenerator random) {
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
          plain && outside[i] >= SURROUNDINGS_PX ? 0 : noise * NOISE[(start + i) % NOISE.length];
      int level =
          Math.max(0, Math.min(255, (int) (plate + contrast * (image.values()[i] + grain))));
      pixels[i] = (byte) (polarity > 0 ? level : 255 - level);
    }
    return Frame.of(image.width(), image.height(), pixels);
  }
}
