package org.wormbench.io.images;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wormbench.api.recording.Calibration;

/** The {@code key=value} lines that ImageJ and Fiji put in a TIFF's description. */
record ImageJDescription(String text) {
  private String value(String key) {
    Matcher line = Pattern.compile("(?m)^" + key + "=(.*)$").matcher(text);
    return text.startsWith("ImageJ=") && line.find() ? line.group(1).trim() : "";
  }

  private OptionalDouble positive(String key) {
    try {
      double number = Double.parseDouble(value(key));
      return number > 0 && Double.isFinite(number)
          ? OptionalDouble.of(number)
          : OptionalDouble.empty();
    } catch (NumberFormatException absent) {
      return OptionalDouble.empty();
    }
  }

  /** The number of pages, or 0 if this is not an ImageJ stack. */
  long images() {
    return (long) positive("images").orElse(0);
  }

  /** Whether pages interleave channels, or depths and times, so that a page is not a frame. */
  boolean isHyperstack() {
    return positive("channels").orElse(1) > 1
        || positive("slices").orElse(1) > 1 && positive("frames").orElse(1) > 1;
  }

  /**
   * From the frame interval. The key {@code fps} is only the speed of playback, and is not used.
   */
  OptionalDouble framesPerSecond() {
    double unitSeconds =
        switch (value("tunit").toLowerCase(Locale.ROOT)) {
          case "", "s", "sec", "second", "seconds" -> 1;
          case "ms", "msec" -> 1e-3;
          case "min" -> 60;
          default -> Double.NaN;
        };
    double rate = 1 / (positive("finterval").orElse(Double.NaN) * unitSeconds);
    return Double.isFinite(rate) ? OptionalDouble.of(rate) : OptionalDouble.empty();
  }

  /** Inches and centimetres are a printer's resolution, so they are no scale. */
  Calibration calibration(double pixelsPerUnit) {
    double unitMicrometres =
        switch (value("unit").toLowerCase(Locale.ROOT)) {
          case "micron", "microns", "um", "µm", "\\u00b5m" -> 1;
          case "mm" -> 1000;
          default -> Double.NaN;
        };
    double scale = unitMicrometres / pixelsPerUnit;
    return scale > 0 && Double.isFinite(scale) ? Calibration.of(scale) : Calibration.UNCALIBRATED;
  }
}
