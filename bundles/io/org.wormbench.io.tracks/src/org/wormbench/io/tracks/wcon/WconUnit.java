package org.wormbench.io.tracks.wcon;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of length or time.
 *
 * @param factor its size in millimetres and seconds
 * @param lengths the power of length in it. Pixels and frames have neither power.
 */
public record WconUnit(double factor, int lengths, int times) {
  private static final WconUnit ONE = new WconUnit(1, 0, 0);
  private static final Map<String, WconUnit> ABBREVIATIONS =
      Map.of(
          "s",
          time(1),
          "sec",
          time(1),
          "min",
          time(60),
          "h",
          time(3600),
          "hr",
          time(3600),
          "d",
          time(86_400),
          "m",
          length(1000),
          "in",
          length(25.4),
          "ft",
          length(304.8),
          "px",
          ONE);
  private static final Map<String, WconUnit> WORDS =
      Map.ofEntries(
          Map.entry("second", time(1)),
          Map.entry("minute", time(60)),
          Map.entry("hour", time(3600)),
          Map.entry("day", time(86_400)),
          Map.entry("metre", length(1000)),
          Map.entry("meter", length(1000)),
          Map.entry("micron", length(0.001)),
          Map.entry("inch", length(25.4)),
          Map.entry("inche", length(25.4)),
          Map.entry("foot", length(304.8)),
          Map.entry("feet", length(304.8)),
          Map.entry("pixel", ONE),
          Map.entry("frame", ONE));
  private static final Map<String, Double> SHORT_PREFIXES =
      Map.of(
          "c", 1e-2, "m", 1e-3, "u", 1e-6, "µ", 1e-6, "μ", 1e-6, "n", 1e-9, "k", 1e3, "M", 1e6, "G",
          1e9);
  private static final Map<String, Double> LONG_PREFIXES =
      Map.of(
          "centi", 1e-2, "milli", 1e-3, "micro", 1e-6, "nano", 1e-9, "kilo", 1e3, "mega", 1e6,
          "giga", 1e9);

  /** An operator, a number or a name, and a power. */
  private static final Pattern TERM =
      Pattern.compile(
          "\\G([*/])\\s*(?:((?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|(\\p{L}+))\\s*(?:\\^\\s*(-?[0-9]{1,2}))?\\s*");

  private static WconUnit time(double seconds) {
    return new WconUnit(seconds, 0, 1);
  }

  private static WconUnit length(double millimetres) {
    return new WconUnit(millimetres, 1, 0);
  }

  /** Reads an expression such as {@code 0.04*s} or {@code in/72}; empty if it is not understood. */
  public static Optional<WconUnit> parse(String expression) {
    String text = "*" + (expression.isBlank() ? "1" : expression.replace('\u00a0', ' '));
    Matcher term = TERM.matcher(text);
    WconUnit product = ONE;
    int end = 0;
    while (term.find()) {
      Optional<WconUnit> unit =
          term.group(2) != null
              ? Optional.of(new WconUnit(Double.parseDouble(term.group(2)), 0, 0))
              : named(term.group(3));
      if (unit.isEmpty()) {
        return unit;
      }
      product =
          product.times(
              unit.get(),
              ("*".equals(term.group(1)) ? 1 : -1)
                  * (term.group(4) == null ? 1 : Integer.parseInt(term.group(4))));
      end = term.end();
    }
    return end == text.length() && product.factor > 0 && Double.isFinite(product.factor)
        ? Optional.of(product)
        : Optional.empty();
  }

  private WconUnit times(WconUnit other, int power) {
    return new WconUnit(
        tidy(factor * Math.pow(other.factor, power)),
        lengths + power * other.lengths,
        times + power * other.times);
  }

  /** Case tells mm from Mm, but means nothing in a whole word. Short and long forms do not mix. */
  private static Optional<WconUnit> named(String name) {
    return prefixed(name, SHORT_PREFIXES, ABBREVIATIONS)
        .or(
            () ->
                prefixed(
                    name.toLowerCase(Locale.ROOT).replaceFirst("s$", ""), LONG_PREFIXES, WORDS));
  }

  private static Optional<WconUnit> prefixed(
      String name, Map<String, Double> prefixes, Map<String, WconUnit> units) {
    return Optional.ofNullable(units.get(name))
        .or(
            () ->
                prefixes.keySet().stream()
                    .filter(
                        prefix ->
                            name.startsWith(prefix)
                                && units.containsKey(name.substring(prefix.length())))
                    .findAny()
                    .map(
                        prefix ->
                            units
                                .get(name.substring(prefix.length()))
                                .times(new WconUnit(prefixes.get(prefix), 0, 0), 1)));
  }

  /** A product or a sum without the noise in its last digits, so that 0.1 * 3 is 0.3. */
  static double tidy(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return value;
    }
    int decimals = 14 - (int) Math.floor(Math.log10(Math.abs(value)));
    // Powers of ten are exact only up to the 22nd.
    return decimals < 0 || decimals > 22
        ? value
        : Math.rint(value * Math.pow(10, decimals)) / Math.pow(10, decimals);
  }
}
