package org.wormbench.io.images;

import java.util.Locale;

/** The units of length and time in microscopes' metadata. */
final class Units {
  private Units() {}

  private static String plain(String unit) {
    return unit.strip()
        .toLowerCase(Locale.ROOT)
        .replaceAll("[µμ\ufffd]+|\\\\u00b5", "u")
        .replaceFirst("(?<=...)s$", "")
        .replace("meter", "metre");
  }

  /** The micrometres in a unit; NaN if it is not known, or is a pixel. */
  static double micrometres(String unit) {
    return switch (plain(unit)) {
      case "pm" -> 1e-6;
      case "å", "angstrom" -> 1e-4;
      case "nm", "nanometre" -> 1e-3;
      case "um", "micron", "micrometre" -> 1;
      case "mm", "millimetre" -> 1e3;
      case "cm", "centimetre" -> 1e4;
      case "dm" -> 1e5;
      case "m", "metre" -> 1e6;
      case "in", "inch", "inche" -> 25_400;
      default -> Double.NaN;
    };
  }

  /** The seconds in a unit; NaN if it is not known. */
  static double seconds(String unit) {
    return switch (plain(unit)) {
      case "ns", "nanosecond" -> 1e-9;
      case "us", "usec", "microsecond" -> 1e-6;
      case "ms", "msec", "millisecond" -> 1e-3;
      case "cs" -> 1e-2;
      case "ds" -> 1e-1;
      case "", "s", "sec", "second" -> 1;
      case "min", "minute" -> 60;
      case "h", "hr", "hrs", "hour" -> 3600;
      case "d", "day" -> 86_400;
      default -> Double.NaN;
    };
  }

  /** A number; NaN if the text is none. */
  static double number(String text) {
    try {
      return Double.parseDouble(text.replace(',', '.'));
    } catch (NumberFormatException absent) {
      return Double.NaN;
    }
  }
}
