package org.wormbench.io.tracks.wcon;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.wormbench.api.InputException;
import org.wormbench.io.tracks.AssumedUnits;

/** The units of one file, by which its times become seconds and its places millimetres. */
final class FileUnits {
  /** The keys that are converted, besides those of the origin. */
  private static final List<String> PLACES = List.of("x", "y", "cx", "cy", "px", "py");

  private final String file;
  private final JsonNode declared;
  private final AssumedUnits given;
  private final Map<String, Double> factors = new HashMap<>();
  private final Set<String> assumed = new TreeSet<>();
  private final boolean inPixels;

  FileUnits(String file, JsonNode declared, AssumedUnits given) {
    this.file = file;
    this.declared = declared;
    this.given = given;
    WconUnit time = unit("t", new WconUnit(1, 0, 1));
    factors.put("t", time.factor() * (time.times() == 0 ? given.secondsAFrame(file) : 1));
    inPixels = unit("x", new WconUnit(1, 1, 0)).lengths() == 0;
    PLACES.stream().filter(key -> declared.has(key) || key.length() == 1).forEach(this::factor);
  }

  private WconUnit unit(String key, WconUnit kind) {
    if (!declared.path(key).isTextual()) {
      throw new InputException(
          file + " gives no unit for '" + key + "'.",
          "Add it to \"units\", as in {\"t\": \"s\", \"x\": \"mm\", \"y\": \"mm\"}.");
    }
    return WconUnit.parse(declared.get(key).asText())
        .filter(
            unit ->
                unit.lengths() == kind.lengths() && unit.times() == kind.times()
                    || unit.lengths() == 0 && unit.times() == 0)
        .orElseThrow(
            () ->
                new InputException(
                    file
                        + " has the unit "
                        + declared.get(key)
                        + " for '"
                        + key
                        + "', which is no "
                        + (kind.times() == 1 ? "time." : "length."),
                    "Use a unit of WCON's, such as s, mm, um or 0.04*s. Case matters."));
  }

  /** Whether places stay in pixels, because neither the file nor the user gives a scale. */
  boolean uncalibrated() {
    return inPixels && given.micrometresPerPixel().isEmpty();
  }

  /** What a value of a key is multiplied by. A key without a unit takes that of its axis. */
  double factor(String key) {
    if (!factors.containsKey(key)) {
      String source = declared.has(key) ? key : key.substring(key.length() - 1);
      if (!source.equals(key)) {
        assumed.add(key);
      }
      WconUnit unit = unit(source, new WconUnit(1, 1, 0));
      if (unit.lengths() == 0 != inPixels) {
        throw new InputException(
            file + " has '" + key + "' and 'x' one in pixels and one as a length.",
            "Give both a length, as in 0.008*mm.");
      }
      factors.put(
          key, unit.factor() * (inPixels ? given.micrometresPerPixel().orElse(1000.0) / 1000 : 1));
    }
    return factors.get(key);
  }

  /** A value in our units, from an origin that is in them already. */
  static double convert(double value, double factor, double origin) {
    return factor == 1 && origin == 0 ? value : WconUnit.tidy(value * factor + origin);
  }

  /**
   * A value that is handed on. Within a custom block, a key such as x shares the unit of the file's
   * own x, and so is converted with it. Numbers that JSON does not have become null.
   */
  JsonNode carry(String key, JsonNode value, boolean custom) {
    if (value.isNumber()) {
      double factor =
          custom && declared.has(key) && ("t".equals(key) || PLACES.contains(key))
              ? factor(key)
              : 1;
      return !Double.isFinite(value.doubleValue())
          ? NullNode.instance
          : factor == 1 ? value : DoubleNode.valueOf(convert(value.doubleValue(), factor, 0));
    }
    if (value instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        array.set(i, carry(key, array.get(i), custom));
      }
    } else if (value instanceof ObjectNode object) {
      object
          .properties()
          .forEach(
              entry ->
                  entry.setValue(
                      carry(
                          entry.getKey(),
                          entry.getValue(),
                          entry.getKey().startsWith("@")
                              || custom && !"settings".equals(entry.getKey()))));
    }
    return value;
  }

  /** The units once times and places have been converted. All others stay as they were. */
  ObjectNode converted() {
    ObjectNode units = declared.deepCopy();
    PLACES.stream()
        .filter(factors::containsKey)
        .forEach(key -> units.put(key, uncalibrated() ? "1" : "mm"));
    return units.put("t", "s");
  }

  List<String> warnings() {
    return assumed.isEmpty()
        ? List.of()
        : List.of(
            file
                + " gives no unit for "
                + String.join(", ", assumed)
                + ". That of x or y was taken.");
  }
}
