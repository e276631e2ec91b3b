package org.wormbench.io.tracks;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.wormbench.api.recording.Provenance;

/** Reads WCON's JSON leniently, and writes it strictly. */
public final class Json {
  /** The key of Wormbench's own block, in a file and in a record. */
  public static final String OURS = "@wormbench";

  /** The deepest nesting that is read. */
  public static final int MAX_DEPTH = 100;

  /** Reads NaN, comments and trailing commas too, but refuses a key that comes twice. */
  public static final ObjectMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
                  .build())
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(
              StreamReadFeature.STRICT_DUPLICATE_DETECTION,
              StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  private Json() {}

  /** Reads an object that Wormbench or a loader has written. Empty text is an empty object. */
  public static ObjectNode object(String text) {
    try {
      return text.isEmpty() ? MAPPER.createObjectNode() : MAPPER.readValue(text, ObjectNode.class);
    } catch (JacksonException e) {
      throw new IllegalArgumentException("Not a JSON object", e);
    }
  }

  /** Reads any value that Wormbench has kept as text. */
  public static JsonNode tree(String text) {
    try {
      return MAPPER.readTree(text);
    } catch (JacksonException e) {
      throw new IllegalArgumentException("Not JSON", e);
    }
  }

  /** The top of a WCON file that holds a recording's metadata. */
  static ObjectNode metadata(Provenance provenance) {
    ObjectNode metadata = object(provenance.metadata());
    return metadata.isEmpty() ? metadata : MAPPER.createObjectNode().set("metadata", metadata);
  }

  /** A number in as few digits as give it back; null if it is not finite. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return "null";
    }
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : NumberOutput.toString(value, true);
  }

  /** An array of such numbers. */
  public static String numbers(double[] values) {
    StringJoiner text = new StringJoiner(",", "[", "]");
    for (double value : values) {
      text.add(number(value));
    }
    return text.toString();
  }

  /** The numbers of an array, with NaN for anything else in it. */
  public static double[] numbers(JsonNode array) {
    return IntStream.range(0, array.size())
        .mapToDouble(i -> array.path(i).isNumber() ? array.path(i).doubleValue() : Double.NaN)
        .toArray();
  }

  /** Text as a JSON string. */
  public static String quoted(String text) {
    return TextNode.valueOf(text).toString();
  }
}
