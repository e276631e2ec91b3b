package org.wormbench.synthesis;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.wormbench.imaging.Plane;

/**
 * One procedural worm's appearance, as its contrast at each place along and across the body. A
 * place runs from 0 at one tip to 1 at the other.
 */
final class WormAppearance {
  /** The body is drawn as this many links. */
  static final int LINKS = 32;

  private static final int ACROSS = 9;
  private static final double SILHOUETTES = 0.25;

  /** How two parts of the body show where they overlap. */
  private enum Overlap {
    /** Each absorbs a share of the light, as in bright field. */
    ABSORB,
    /** Each scatters light, as in dark field. */
    ADD,
    /** The stronger shows. */
    STRONGER,
    /** One hides the other. */
    COVER
  }

  /** The greatest width, as a share of the length. */
  final double width;

  final boolean silhouette;

  private final double[] radii = new double[LINKS + 1];
  private final Plane contrast = new Plane(ACROSS, LINKS + 1);
  private final Overlap overlap;
  private final double absorbed;

  WormAppearance(RandomGenerator random) {
    width = Math.exp(-random.nextDouble(Math.log(7), Math.log(19)));
    silhouette = random.nextDouble() < SILHOUETTES;
    overlap =
        silhouette ? Overlap.STRONGER : Overlap.values()[random.nextInt(Overlap.values().length)];
    absorbed = random.nextDouble(0.5, 1);
    double[] first = end(random, 0.1, 0.35);
    double[] last = end(random, 0.05, 0.45);
    Arrays.setAll(radii, i -> width / 2 * first[i] * last[LINKS - i]);
    if (silhouette) {
      Arrays.fill(contrast.values(), 1);
    } else {
      shade(random);
    }
  }

  /** Something that rises from a tip's share of its full value to 1, some way in from that tip. */
  private static double[] end(RandomGenerator random, double leastAtTip, double longest) {
    double atTip = random.nextDouble(leastAtTip, leastAtTip + 0.5);
    double length = random.nextDouble(0.08, longest) * LINKS;
    double[] shares = new double[LINKS + 1];
    Arrays.setAll(
        shares, i -> i >= length ? 1 : 1 - (1 - atTip) * (1 - i / length) * (1 - i / length));
    return shares;
  }

  private void shade(RandomGenerator random) {
    double[] first = end(random, 0.35, 0.4);
    double[] last = end(random, 0.35, 0.4);
    double opacity = Math.exp(random.nextDouble(-0.7, 2.3));
    double paleCore = random.nextDouble() < 0.4 ? random.nextDouble(0.6) : 0;
    double blotches = random.nextDouble(0.3);
    double grain = random.nextDouble(0.2);
    ValueNoise texture = new ValueNoise(random.nextLong());
    double[] tube = new double[ACROSS];
    Arrays.setAll(
        tube,
        k ->
            (1 - Math.exp(-opacity * Math.sqrt(1.05 - across(k) * across(k))))
                / (1 - Math.exp(-opacity)));
    for (int i = 0; i <= LINKS; i++) {
      double gain = first[i] * last[LINKS - i] * (1 + blotches * texture.at(i / 5.0, -9));
      double gut = 0.5 * texture.at(i / 7.0, -19);
      for (int k = 0; k < ACROSS; k++) {
        double core = Math.max(0, 1 - Math.abs(across(k) - gut) / 0.6);
        contrast.values()[i * ACROSS + k] =
            (float)
                (gain
                    * tube[k]
                    * (1 - paleCore * core)
                    * (1 + grain * (2 * texture.cell(i, k / 2) - 1)));
      }
    }
  }

  private static double across(int column) {
    return 2.0 * column / (ACROSS - 1) - 1;
  }

  /** Half the width at the start of a link, as a share of the length. */
  double radius(int link) {
    return radii[link];
  }

  /** The contrast some links along, and from -1 to 1 across. */
  double contrast(double links, double across) {
    return contrast.sample((across + 1) * (ACROSS - 1) / 2, links);
  }

  /** What a pixel shows when a part of the body covers a share of it, over what it showed. */
  double over(double beneath, double own, double covered) {
    double above = own * covered;
    return switch (overlap) {
      case ABSORB -> beneath + above - absorbed * beneath * above;
      case ADD -> beneath + above - 0.5 * absorbed * Math.min(beneath, above);
      case STRONGER ->
          Math.max(Math.min(1, silhouette ? beneath + above : 0), Math.max(beneath, above));
      case COVER -> above + (1 - covered) * beneath;
    };
  }

  /** A worm of a given shape and shading, which absorbs light. Radii are shares of its length. */
  WormAppearance(IntToDoubleFunction radius, Shading shading) {
    Arrays.setAll(radii, radius);
    width = 2 * Arrays.stream(radii).max().orElseThrow();
    silhouette = false;
    overlap = Overlap.ABSORB;
    absorbed = 0.8;
    for (int i = 0; i < contrast.values().length; i++) {
      contrast.values()[i] = (float) shading.at(Math.floorDiv(i, ACROSS), across(i % ACROSS));
    }
  }

  /** The contrast at the start of a link, and from -1 to 1 across. */
  @FunctionalInterface
  interface Shading {
    double at(int link, double across);
  }

  /** A procedural worm that is neither stout nor a silhouette. */
  static WormAppearance shaded(RandomGenerator random) {
    return Stream.generate(() -> new WormAppearance(random))
        .filter(each -> each.width < 0.115 && !each.silhouette)
        .findFirst()
        .orElseThrow();
  }

  /**
   * The worms of one plate as lenses: slender, with dark flanks, a pale core and perhaps a bright
   * pharynx.
   */
  static Supplier<WormAppearance> refracting(RandomGenerator random) {
    double slenderness = PlateStyle.spread(13, 26, random);
    double core = random.nextDouble(0.2, 1.4);
    double marked = random.nextBoolean() ? 0 : random.nextDouble(0.6);
    return () -> {
      WormAppearance body = shaded(random);
      double thinning = random.nextDouble(0.85, 1.15) / slenderness / body.width;
      double glow = random.nextDouble() < marked ? PlateStyle.spread(1, 7, random) : 0;
      double pharynx = LINKS * random.nextDouble(0.12, 0.25);
      return new WormAppearance(
          link -> thinning * body.radius(link),
          (link, across) ->
              body.contrast(link, 0.6) * 1.4 * (1 - core * Math.max(0, 1 - Math.abs(across) / 0.7))
                  - (link > 0 && link < pharynx
                      ? glow * (1 - Math.abs(across)) * (0.75 + 0.25 * Math.sin(1.8 * link))
                      : 0));
    };
  }
}
