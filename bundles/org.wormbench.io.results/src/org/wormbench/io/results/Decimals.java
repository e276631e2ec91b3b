package org.wormbench.io.results;

import java.math.BigDecimal;

/** Numbers as plain text with a decimal point, in any locale. */
final class Decimals {
  private Decimals() {}

  /** A number rounded to so many decimals, without trailing zeros; empty for NaN. */
  static String format(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "";
    }
    return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
        .stripTrailingZeros()
        .toPlainString();
  }
}
