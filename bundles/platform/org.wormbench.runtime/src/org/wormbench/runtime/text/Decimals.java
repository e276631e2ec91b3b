package org.wormbench.runtime.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;

/** Numbers as plain text with a decimal point, in any locale. */
public final class Decimals {
  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

  private Decimals() {}

  /** A number rounded to so many decimals, up to 15, without trailing zeros; empty for NaN. */
  public static String format(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "";
    }
    long digits = Math.round(value * POWERS[decimals]);
    int scale = decimals;
    while (scale > 0 && digits % 10 == 0) {
      digits /= 10;
      scale--;
    }
    StringBuilder text = new StringBuilder().append(Math.abs(digits));
    while (text.length() <= scale) {
      text.insert(0, '0');
    }
    return (digits < 0 ? "-" : "") + (scale == 0 ? text : text.insert(text.length() - scale, '.'));
  }

  /**
   * A number to so many significant digits, with no exponent and no trailing zeros; empty for NaN.
   */
  public static String significant(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString()
        : "";
  }
}
