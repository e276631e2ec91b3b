package org.wormbench.behavior;

import java.util.List;
import java.util.Optional;
import org.wormbench.api.InputException;

/** The unit in which places and speeds are reported. */
public enum LengthUnit {
  /** Every worm has a scale. */
  MILLIMETRES("mm", "mm"),
  /** Some worm has none, but all have postures. */
  BODY_LENGTHS("body_lengths", "body lengths"),
  /** No worm has a scale, and some have only centroids. */
  PIXELS("px", "px");

  private final String suffix;
  private final String symbol;

  LengthUnit(String suffix, String symbol) {
    this.suffix = suffix;
    this.symbol = symbol;
  }

  /** The best unit that all worms with a place on the plate share. */
  static LengthUnit of(List<WormSubject> subjects) {
    List<WormSubject> placed =
        subjects.stream().filter(subject -> subject.trace().placedRows().length > 0).toList();
    Optional<WormSubject> unscaled =
        placed.stream().filter(subject -> !subject.header().isCalibrated()).findFirst();
    if (unscaled.isEmpty()) {
      return subjects.stream().anyMatch(subject -> subject.header().isCalibrated())
          ? MILLIMETRES
          : BODY_LENGTHS;
    }
    if (placed.stream().allMatch(subject -> subject.trace().posedRows().length > 0)) {
      return BODY_LENGTHS;
    }
    if (placed.stream().anyMatch(subject -> subject.header().isCalibrated())) {
      throw new InputException(
          unscaled.get().identity().source()
              + " is in pixels, and other inputs are in millimetres.",
          "Give its scale with --um-per-px, or analyse it by itself.");
    }
    return PIXELS;
  }

  /** How a column's name ends. */
  public String suffix() {
    return suffix;
  }

  /** What follows a number. */
  public String symbol() {
    return symbol;
  }

  /**
   * Whether a worm's lengths can be given in it, which those of a crop without a scale need not.
   */
  public boolean fits(WormSubject subject) {
    return this == BODY_LENGTHS || subject.header().isCalibrated() == (this == MILLIMETRES);
  }
}
