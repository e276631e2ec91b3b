package org.wormbench.features;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A stretch of a skeleton's 49 points. */
public enum BodyPart {
  /** The first sixth. */
  HEAD(0, 7),
  /** The second sixth. */
  NECK(8, 15),
  /** The middle third. */
  MIDBODY(16, 32),
  /** The fifth sixth. */
  HIPS(33, 40),
  /** The last sixth. */
  TAIL(41, 48),
  /** All but the head and the tail. */
  BODY(8, 40),
  /** The front of the head. */
  HEAD_TIP(0, 2),
  /** The back of the head. */
  HEAD_BASE(5, 7),
  /** The front of the tail. */
  TAIL_BASE(41, 43),
  /** The end of the tail. */
  TAIL_TIP(46, 48);

  /** The parts whose paths are followed. */
  public static final List<BodyPart> WITH_PATHS = List.of(BODY, TAIL, MIDBODY, HEAD);

  private final int first;
  private final int last;

  BodyPart(int first, int last) {
    this.first = first;
    this.last = last;
  }

  int first() {
    return first;
  }

  int last() {
    return last;
  }

  /** Its word in a feature's name. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it is the same part from either end. */
  public boolean isCentral() {
    return this == BODY || this == MIDBODY;
  }

  /** The mean x (axis 0) or y (axis 1) of its points. */
  double centre(double[] skeleton, int axis) {
    double sum = 0;
    for (int i = first; i <= last; i++) {
      sum += skeleton[2 * i + axis];
    }
    return sum / (last - first + 1);
  }

  /** Its first point less its last, which points toward the head. */
  double direction(double[] skeleton, int axis) {
    return skeleton[2 * first + axis] - skeleton[2 * last + axis];
  }

  /** The median of its points' widths; NaN if one is not known. */
  public double width(double[] widths) {
    double[] own = Arrays.copyOfRange(widths, first, last + 1);
    Arrays.sort(own);
    return Double.isNaN(own[own.length - 1])
        ? Double.NaN
        : (own[own.length / 2] + own[(own.length - 1) / 2]) / 2;
  }
}
