package org.wormbench.synthesis;

import java.util.random.RandomGenerator;

/**
 * The rig and the culture of a simulated still.
 *
 * @param adultPx the length of an adult; larvae are down to a quarter of it
 * @param eggPx the length of an egg; 0 for none
 * @param worms about how many lie in a square of 256 pixels
 * @param eggs the same for eggs
 * @param contrast the share of the light that a worm takes, or gives in dark field
 * @param noise that of a pixel, as a share of that contrast
 * @param clutter that of the lawn and its tracks, likewise
 */
public record PlateStyle(
    Ground ground,
    boolean darkField,
    double adultPx,
    double eggPx,
    double worms,
    double eggs,
    double contrast,
    double blurPx,
    double noise,
    double clutter) {
  /** What the worms lie on. */
  public enum Ground {
    /** Bare agar. */
    AGAR,
    /** A lawn of bacteria, with tracks. */
    LAWN,
    /** A well or a chamber, with a dark wall. */
    CHAMBER,
    /** A microfluidic array of pillars. */
    PILLARS
  }

  /** Any rig that a detector should be ready for. */
  public static PlateStyle any(RandomGenerator random) {
    double pick = random.nextDouble();
    Ground ground =
        pick < 0.15
            ? Ground.AGAR
            : pick < 0.6 ? Ground.LAWN : pick < 0.93 ? Ground.CHAMBER : Ground.PILLARS;
    boolean eggs = random.nextDouble() < (ground == Ground.LAWN ? 0.4 : 0.2);
    double adult = eggs ? spread(70, 190, random) : spread(36, 140, random);
    return new PlateStyle(
        ground,
        random.nextDouble() < 0.2,
        adult,
        eggs ? Math.max(5.5, adult / 20 * random.nextDouble(1, 1.7)) : 0,
        eggs ? random.nextDouble(4) : spread(2, 14, random),
        eggs ? spread(4, 36, random) : 0,
        spread(ground == Ground.CHAMBER ? 0.25 : 0.08, 0.9, random),
        Math.min(adult / 36, spread(0.45, eggs ? 1.1 : 1.6, random)),
        spread(0.01, 0.14, random),
        random.nextDouble(0.05, 0.45));
  }

  /** A log-uniform random number between two. */
  static double spread(double least, double most, RandomGenerator random) {
    return least * Math.pow(most / least, random.nextDouble());
  }
}
