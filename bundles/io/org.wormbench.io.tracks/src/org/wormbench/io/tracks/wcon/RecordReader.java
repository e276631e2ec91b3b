package org.wormbench.io.tracks.wcon;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.wormbench.io.tracks.Json;
import org.wormbench.io.tracks.LineOrientation;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.WconExtras;

/** Turns one data record into samples, with its origin added in. */
final class RecordReader implements Closeable {
  private static final List<String> POINTS = List.of("x", "y", "px", "py");
  private static final List<String> KNOWN =
      List.of("t", "x", "y", "ox", "oy", "cx", "cy", "px", "py", "head", "ventral", "walk");

  private final FileUnits units;
  private final int times;
  private final String worm;
  private final Map<String, RecordColumn> known = new HashMap<>();
  private final Map<String, RecordColumn> others = new HashMap<>();
  private final Map<SampleField, RecordColumn> details = new EnumMap<>(SampleField.class);
  private final String shared;

  /** Custom values may be relative to the origin, so with them the origin is kept as well. */
  private final boolean keepsOrigin;

  RecordReader(JsonSpan record, FileUnits units) throws IOException {
    this.units = units;
    Map<String, JsonSpan> members = new LinkedHashMap<>(record.members());
    requireKeys(members.keySet());
    JsonNode id = members.remove("id").read();
    if (!id.isTextual() && !id.isNumber()) {
      throw new WconRuleException("an id must be text");
    }
    worm = id.asText();
    times = members.get("t").count() < 0 ? 1 : members.get("t").count();
    ObjectNode constants = Json.MAPPER.createObjectNode();
    for (Map.Entry<String, JsonSpan> member : members.entrySet()) {
      sort(member.getKey(), member.getValue(), constants);
    }
    shared = constants.isEmpty() ? "" : units.carry("", constants, false).toString();
    keepsOrigin =
        known.containsKey("ox") && members.keySet().stream().anyMatch(key -> key.startsWith("@"));
  }

  private static void requireKeys(Set<String> keys) throws WconRuleException {
    if (!keys.containsAll(List.of("id", "t", "x", "y"))) {
      throw new WconRuleException("each record of 'data' needs id, t, x and y");
    }
    for (String pair : List.of("o", "c", "p")) {
      if (keys.contains(pair + "x") != keys.contains(pair + "y")) {
        throw new WconRuleException("'" + pair + "x' and '" + pair + "y' must come together");
      }
    }
  }

  /**
   * A custom value follows time if it is an array with an entry for each time, or an object of
   * such.
   */
  private void sort(String key, JsonSpan span, ObjectNode constants) throws IOException {
    if (KNOWN.contains(key)) {
      // An empty array means that an optional key is missing.
      if (span.count() != 0 || key.length() == 1) {
        known.put(key, new RecordColumn(key, span, times, POINTS.contains(key)));
      }
    } else if (span.count() == times) {
      others.put(key, new RecordColumn(key, span, times, false));
    } else if (span.members().isEmpty()) {
      constants.set(key, span.read());
    } else {
      for (Map.Entry<String, JsonSpan> inner : span.members().entrySet()) {
        sortWithin(key, inner.getKey(), inner.getValue(), constants);
      }
    }
  }

  private void sortWithin(String block, String key, JsonSpan span, ObjectNode constants)
      throws IOException {
    if (span.count() != times) {
      constants.withObjectProperty(block).set(key, span.read());
      return;
    }
    RecordColumn column = new RecordColumn(key, span, times, false);
    Stream.of(SampleField.values())
        .filter(detail -> Json.OURS.equals(block) && detail.key().equals(key))
        .findAny()
        .ifPresentOrElse(
            detail -> details.put(detail, column),
            () -> others.put(block + WconExtras.WITHIN + key, column));
  }

  String worm() {
    return worm;
  }

  int times() {
    return times;
  }

  Set<SampleField> details() {
    return details.keySet();
  }

  TrackSample next() throws IOException {
    double seconds = FileUnits.convert(known.get("t").number(), units.factor("t"), 0);
    if (Double.isNaN(seconds)) {
      throw new WconRuleException("every time in 't' must be a number");
    }
    SortedMap<String, String> each = new TreeMap<>();
    double originX = origin("ox", each);
    double originY = origin("oy", each);
    double[] x = axis("x", originX, each);
    double[] y = axis("y", originY, each);
    if (x.length != y.length) {
      throw new WconRuleException(
          "'x' and 'y' must have as many points as each other, and differ for worm '"
              + worm
              + "' at "
              + seconds
              + " s");
    }
    if (known.containsKey("walk")) {
      each.put("walk", walk(originX, originY));
    }
    for (Map.Entry<String, RecordColumn> other : others.entrySet()) {
      String path = other.getKey();
      each.put(
          path,
          units
              .carry(
                  path.substring(path.indexOf(WconExtras.WITHIN) + 1),
                  other.getValue().node(),
                  path.startsWith("@"))
              .toString());
    }
    double[] values = SampleField.unknown();
    for (Map.Entry<SampleField, RecordColumn> detail : details.entrySet()) {
      values[detail.getKey().ordinal()] = detail.getValue().number();
    }
    LineOrientation orientation =
        LineOrientation.parse(word("head"), word("ventral"))
            .orElseThrow(
                () ->
                    new WconRuleException("'head' must be L, R or ?, and 'ventral' CW, CCW or ?"));
    return new TrackSample(seconds, x, y, orientation, values, new WconExtras(each, shared));
  }

  private double origin(String key, Map<String, String> each) throws IOException {
    double origin =
        known.containsKey(key)
            ? FileUnits.convert(known.get(key).number(), units.factor(key), 0)
            : 0;
    if (keepsOrigin) {
      each.put(Json.OURS + WconExtras.WITHIN + "former_" + key, Json.number(origin));
    }
    return origin;
  }

  /** Returns the centerline along an axis, and hands its centroid and perimeter on. */
  private double[] axis(String axis, double origin, Map<String, String> each) throws IOException {
    if (known.containsKey("c" + axis)) {
      each.put(
          "c" + axis,
          Json.number(
              FileUnits.convert(known.get("c" + axis).number(), units.factor("c" + axis), origin)));
    }
    if (known.containsKey("p" + axis)) {
      each.put(
          "p" + axis,
          Json.numbers(known.get("p" + axis).numbers(units.factor("p" + axis), origin)));
    }
    return known.get(axis).numbers(units.factor(axis), origin);
  }

  private String walk(double originX, double originY) throws IOException {
    JsonNode walk = known.get("walk").node();
    if (walk.path("px") instanceof ArrayNode start && start.size() >= 3) {
      double[] old = Json.numbers(start);
      start.set(0, FileUnits.convert(old[0], units.factor("px"), originX));
      start.set(1, FileUnits.convert(old[1], units.factor("py"), originY));
      start.set(2, FileUnits.convert(old[2], units.factor("px"), 0));
    }
    return walk.isObject() ? walk.toString() : "{}";
  }

  private String word(String key) throws IOException {
    JsonNode word = known.containsKey(key) ? known.get(key).node() : NullNode.instance;
    return word.isNull() ? "" : word.isTextual() ? word.asText() : word.toString();
  }

  @Override
  public void close() throws IOException {
    for (RecordColumn column :
        Stream.of(known.values(), others.values(), details.values())
            .flatMap(Collection::stream)
            .toList()) {
      column.close();
    }
  }
}
