package org.wormbench.shapes;

/**
 * The kind of worm that crawls. Lengths are in body lengths.
 *
 * @param wavelength that of its body wave, as a multiple of a wild type's
 */
public record Build(double width, double wavelength) {
  /** A wild-type adult. */
  public static final Build WILD_TYPE = new Build(0.085, 1);

  /** A long mutant, such as lon-2, which fits more bends on a thinner body. */
  public static final Build LONG = new Build(0.06, 0.75);

  /** A short, fat mutant, such as dpy-5. */
  public static final Build SHORT = new Build(0.12, 1.25);
}
