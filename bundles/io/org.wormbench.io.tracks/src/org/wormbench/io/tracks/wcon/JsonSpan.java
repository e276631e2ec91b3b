package org.wormbench.io.tracks.wcon;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.LinkedHashMap;
import java.util.Map;
import org.wormbench.io.tracks.Json;
import org.wormbench.io.tracks.TempFolder;

/**
 * Where a JSON value lies in a file. WCON lists all times, then all x, then all y, so a long record
 * is read through several of these at once.
 *
 * @param count the number of elements if it is an array, and else -1
 * @param nested whether it is an array with an array in it
 * @param members those of an object, down to the depth that was asked for
 */
record JsonSpan(
    FileChannel file,
    long start,
    long end,
    int count,
    boolean nested,
    Map<String, JsonSpan> members) {
  /** Values that are not time series are read whole, up to this size. */
  private static final long MAX_WHOLE_BYTES = 16_000_000;

  /** Passes over the value at a parser's token. The parser must have started at {@code base}. */
  static JsonSpan scan(JsonParser parser, FileChannel file, long base, int depth)
      throws IOException {
    long start = base + parser.currentTokenLocation().getByteOffset();
    int count = parser.isExpectedStartArrayToken() ? 0 : -1;
    boolean nested = false;
    Map<String, JsonSpan> members = new LinkedHashMap<>();
    if (parser.isExpectedStartArrayToken()) {
      for (; parser.nextToken() != JsonToken.END_ARRAY; count++) {
        nested |= parser.isExpectedStartArrayToken();
        parser.skipChildren();
      }
    } else if (parser.isExpectedStartObjectToken() && depth > 0) {
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        parser.nextToken();
        members.put(key, scan(parser, file, base, depth - 1));
      }
    } else {
      parser.skipChildren().finishToken();
    }
    return new JsonSpan(
        file, start, base + parser.currentLocation().getByteOffset(), count, nested, members);
  }

  /** A parser at its first token. */
  JsonParser open() throws IOException {
    JsonParser parser = Json.MAPPER.createParser(TempFolder.slice(file, start, end - start));
    parser.nextToken();
    return parser;
  }

  JsonNode read() throws IOException {
    if (end - start > MAX_WHOLE_BYTES) {
      throw new WconRuleException("a value that is no series in time is past the limit of 16 MB");
    }
    try (JsonParser parser = open()) {
      return Json.MAPPER.readTree(parser);
    }
  }
}
