package org.wormbench.synthesis;

import java.util.Set;

/**
 * A simulated microscope and the worm under it. Levels are grey levels from 0 to 255.
 *
 * @param sidePx the side of the square frame; the stage keeps the worm near its middle
 * @param slenderness the worm's length over its greatest width
 * @param wormLevel the level of a wholly opaque part of the worm
 * @param opacity the optical depth through the middle of the body: about 1.5 for a translucent
 *     worm, and 20 for a silhouette
 */
public record SimulatedRig(
    int sidePx,
    double wormLengthPx,
    double slenderness,
    double plateLevel,
    double wormLevel,
    double opacity,
    double noiseLevels,
    Set<Nuisance> nuisances) {

  /** A translucent adult in bright field. */
  public static final SimulatedRig BRIGHT_FIELD =
      new SimulatedRig(240, 130, 12, 190, 30, 1.6, 3, Set.of());

  /** A dim adult in dark field. */
  public static final SimulatedRig DARK_FIELD =
      new SimulatedRig(200, 110, 11, 14, 75, 1.3, 2, Set.of());

  /** A large worm in hard light, with no texture to tell a crossing by. */
  public static final SimulatedRig SILHOUETTE =
      new SimulatedRig(360, 210, 10.5, 220, 15, 20, 3, Set.of());

  /** Keeps a copy of the set. */
  public SimulatedRig {
    nuisances = Set.copyOf(nuisances);
  }

  /** The same rig with these difficulties. */
  public SimulatedRig with(Nuisance... difficulties) {
    return new SimulatedRig(
        sidePx,
        wormLengthPx,
        slenderness,
        plateLevel,
        wormLevel,
        opacity,
        noiseLevels,
        Set.of(difficulties));
  }

  boolean has(Nuisance nuisance) {
    return nuisances.contains(nuisance);
  }

  double wormWidthPx() {
    return wormLengthPx / slenderness;
  }
}
