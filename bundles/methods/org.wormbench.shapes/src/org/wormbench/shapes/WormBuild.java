package org.wormbench.shapes;

/**
 * The kind of worm that crawls. Lengths are in body lengths.
 *
 * @param wavelength that of its body wave, as a multiple of a wild type's
 */
public record WormBuild(double width, double wavelength) {
  /** A wild-type adult. */
  public static final WormBuild WILD_TYPE = new WormBuild(0.085, 1);

  /** A long mutant, such as lon-2, which fits more bends on a thinner body. */
  public static final WormBuild LONG = new WormBuild(0.06, 0.75);

  /** A short, fat mutant, such as dpy-5. */
  public static final WormBuild SHORT = new WormBuild(0.12, 1.25);
}
