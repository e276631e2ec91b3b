package org.wormbench.tests.support;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Locale;

/** Assertions on measured figures, which print them too. */
public final class Figures {
  private Figures() {}

  /** Prints a figure. */
  public static void show(String name, double value) {
    System.out.printf(Locale.ROOT, "  figure: %s = %.4g%n", name, value);
  }

  /** Prints a figure, and holds it to a ceiling. */
  public static void atMost(String name, double value, double limit) {
    show(name, value);
    assertTrue(value <= limit, () -> name + " is " + value + ", above " + limit);
  }

  /** Prints a figure, and holds it to a floor. */
  public static void atLeast(String name, double value, double limit) {
    show(name, value);
    assertTrue(value >= limit, () -> name + " is " + value + ", below " + limit);
  }
}
