package org.wormbench.io.tracks.poses;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.io.tracks.Json;
import org.wormbench.io.tracks.LineOrientation;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.WconExtras;

/** The names in a {@code poses.h5}, and how a sample is split between its datasets. */
final class PosesLayout {
  static final int FORMAT_VERSION = 1;
  static final String SKELETON = "skeleton";

  /** A line of JSON for each sample, with what the other datasets cannot hold. */
  static final String EXTRA = "extra";

  /** The JSON of WCON's units, metadata and custom keys. */
  static final String HEADER = "header";

  private PosesLayout() {}

  /** An id as the name of a group, which cannot be empty or a dot, or hold a slash. */
  static String groupName(String worm) {
    return worm.isEmpty()
        ? "%"
        : URLEncoder.encode(worm, StandardCharsets.UTF_8).replaceFirst("^\\.$", "%2E");
  }

  static String worm(String groupName) {
    return "%".equals(groupName) ? "" : URLDecoder.decode(groupName, StandardCharsets.UTF_8);
  }

  /** A sample as 49 points, x and y in turn, and head first if the head is known. */
  static double[] skeleton(TrackSample sample) {
    double[] x = sample.x();
    double[] y = sample.y();
    Optional<Centerline> even =
        x.length == Centerline.POINTS || x.length < 2
            ? Optional.empty()
            : Centerline.ifComplete(x.length, i -> x[i] - x[0], i -> y[i] - y[0])
                .map(line -> line.resampled(Centerline.POINTS));
    double[] skeleton = new double[2 * Centerline.POINTS];
    Arrays.fill(skeleton, Double.NaN);
    for (int i = 0;
        i < Centerline.POINTS && (even.isPresent() || x.length == Centerline.POINTS);
        i++) {
      int from = stored(i, sample.orientation());
      skeleton[2 * i] = even.isPresent() ? x[0] + even.get().x(from) : x[from];
      skeleton[2 * i + 1] = even.isPresent() ? y[0] + even.get().y(from) : y[from];
    }
    return skeleton;
  }

  private static int stored(int point, LineOrientation orientation) {
    return orientation.head() == LineOrientation.Head.LAST ? Centerline.POINTS - 1 - point : point;
  }

  /**
   * A sample's line of {@link #EXTRA}; "{}" if it needs none. What is shared is given where it
   * changes.
   */
  static String extra(TrackSample sample, LineOrientation usual, String sharedBefore) {
    StringJoiner line = new StringJoiner(",", "{", "}");
    if (sample.x().length != Centerline.POINTS) {
      line.add("\"x\":" + Json.numbers(sample.x())).add("\"y\":" + Json.numbers(sample.y()));
    }
    if (!sample.orientation().equals(usual)) {
      line.add("\"head\":" + Json.quoted(sample.orientation().headCode()))
          .add("\"ventral\":" + Json.quoted(sample.orientation().ventralCode()));
    }
    if (!sample.extras().each().isEmpty()) {
      line.add(
          sample.extras().each().entrySet().stream()
              .map(entry -> Json.quoted(entry.getKey()) + ":" + entry.getValue())
              .collect(Collectors.joining(",", "\"each\":{", "}")));
    }
    if (!sample.extras().shared().equals(sharedBefore)) {
      line.add(
          "\"shared\":" + (sample.extras().shared().isEmpty() ? "{}" : sample.extras().shared()));
    }
    return line.toString();
  }

  /** Joins the parts again. */
  static TrackSample sample(
      double seconds,
      double[] skeleton,
      double[] details,
      JsonNode extra,
      LineOrientation usual,
      String sharedBefore) {
    LineOrientation orientation =
        extra.has("head")
            ? LineOrientation.parse(extra.get("head").asText(), extra.path("ventral").asText())
                .orElse(usual)
            : usual;
    IntFunction<double[]> axis =
        which -> {
          double[] values = new double[skeleton.length / 2];
          Arrays.setAll(values, i -> skeleton[2 * stored(i, orientation) + which]);
          return values;
        };
    SortedMap<String, String> each = new TreeMap<>();
    extra
        .path("each")
        .properties()
        .forEach(entry -> each.put(entry.getKey(), entry.getValue().toString()));
    String shared =
        !extra.has("shared")
            ? sharedBefore
            : extra.get("shared").isEmpty() ? "" : extra.get("shared").toString();
    double[] x = extra.has("x") ? Json.numbers(extra.get("x")) : axis.apply(0);
    return new TrackSample(
        seconds,
        x,
        extra.has("x") ? Arrays.copyOf(Json.numbers(extra.path("y")), x.length) : axis.apply(1),
        orientation,
        details,
        new WconExtras(each, shared));
  }
}
