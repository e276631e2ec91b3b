package org.wormbench.signal.geometry;

import java.util.Locale;

/**
 * One object in an image.
 *
 * @param label its class, which is a user's text
 * @param score from 0 to 1; 1 for a box that a person drew
 */
public record ObjectBox(String label, Bounds bounds, double score) {
  /** The class of worms, of any age. */
  public static final String WORM = "worm";

  /** The class of eggs. */
  public static final String EGG = "egg";

  /** A box with a score of 1. */
  public ObjectBox(String label, Bounds bounds) {
    this(label, bounds, 1);
  }

  /** The same object in other bounds. */
  public ObjectBox in(Bounds other) {
    return new ObjectBox(label, other, score);
  }

  /** The same with another score. */
  public ObjectBox scoring(double other) {
    return new ObjectBox(label, bounds, other);
  }

  /** Whether it is of a class, in any case, and in the singular or the plural. */
  public boolean is(String name) {
    return label.equals(name) || stem(label).equals(stem(name));
  }

  /** What names of one class have in common. */
  public static String stem(String name) {
    String lower = name.strip().toLowerCase(Locale.ROOT);
    return lower.endsWith("s") ? lower.replaceFirst("(?<=[a-z]{3})s$", "") : lower;
  }

  /** How doubtful it is: 1 at a score of a half, and 0 at 0 and at 1. */
  public double doubt() {
    return 4 * score * (1 - score);
  }
}
